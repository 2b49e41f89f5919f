//! Replays `gcc.txt`, whose head describes it.

use super::rig::{ROOM, Rig, run};

#[test]
fn calls_agree_with_gcc() {
    let rows = include_str!("gcc.txt").lines().filter(|row| !row.starts_with('#'));
    let (mut count, mut differences) = (0, Vec::new());
    for row in rows {
        let (call, expected) = row.split_once("\t=>\t").unwrap();
        run("", |rig| {
            let actual = replay(rig, call);
            if actual != expected {
                differences.push(format!("{row}\t, but here\t{actual}"));
            }
        });
        count += 1;
    }
    assert!(
        count > 0 && differences.is_empty(),
        "{} of {count} differ:\n{}",
        differences.len(),
        differences.join("\n")
    );
}

fn replay(rig: &mut Rig<'_>, call: &str) -> String {
    let (name, words) = call.split_once('\t').unwrap();
    let mut strings = Vec::new();
    let arguments: Vec<_> = words
        .split('\t')
        .map(|word| match (word.strip_prefix('"'), word.parse::<i64>()) {
            (Some(text), _) => {
                let address = rig.string(unescape(text));
                strings.push((address, rig.process.memory.rest(address).to_vec()));
                address
            }
            (None, Ok(integer)) => integer as u64,
            (None, Err(_)) => word.parse::<f64>().unwrap().to_bits(),
        })
        .collect();
    let pointer = |value: u64| {
        let index = strings.iter().position(|&(address, _)| (address..address + ROOM).contains(&value))?;
        Some(format!("@{index}+{}", value - strings[index].0))
    };
    let result = rig.call(name, &arguments);
    let mut outcome = vec![pointer(result).unwrap_or_else(|| format!("{result:x}")), rig.errno().to_string()];
    for (index, (address, before)) in strings.iter().enumerate() {
        let after = rig.process.memory.rest(*address);
        if after != before {
            let stored = pointer(u64::from_le_bytes(*after.first_chunk().unwrap()));
            outcome.push(format!("{index}={}", stored.unwrap_or_else(|| escape(after))));
        }
    }
    outcome.join("\t")
}

fn escape(bytes: &[u8]) -> String {
    let end = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let show = |&byte: &u8| match byte {
        b' '..=b'~' if byte != b'\\' => char::from(byte).to_string(),
        _ => format!("\\{byte:02x}"),
    };
    bytes[..end].iter().map(show).collect()
}

fn unescape(text: &str) -> Vec<u8> {
    let mut parts = text.split('\\');
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(part[2..].bytes());
    }
    bytes
}
