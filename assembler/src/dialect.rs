//! Assembly text as the lectures print it. A line is respelled byte for byte, so that its words keep their places.

use std::borrow::Cow;

use crate::machine::Table;

/// Without brackets that only group, `//` for `;`, and blanks within `<R + 2>` or before the colon of an address.
pub(crate) fn respelled<L: Table>(line: &str) -> Cow<'_, str> {
    if !L::IS_FROM_LECTURE {
        return line.into();
    }
    let mut line = line.replace(L::BRACKETS, " ").replace('⟨', "  <").replace('⟩', ">  ");
    if let Some(comment) = line.find("//").filter(|&at| !line[..at].contains(';')) {
        line.replace_range(comment..comment + 2, ";;");
    }
    let cells = line
        .match_indices('<')
        .filter_map(|(start, _)| Some(start..start + line[start..].get(..40.min(line.len() - start))?.find('>')? + 1));
    let addresses = line.match_indices(':').filter_map(|(colon, _)| {
        let number = line[..colon].trim_end_matches([' ', '\t']);
        Some(number.trim_end_matches(|c: char| c.is_ascii_digit()).len()..colon + 1)
            .filter(|it| it.start < number.len())
    });
    for range in cells.chain(addresses).collect::<Vec<_>>() {
        let Some(old) = line.get(range.clone()).filter(|old| old.is_ascii()) else { continue };
        line.replace_range(range, &format!("{:1$}", old.replace([' ', '\t'], ""), old.len()));
    }
    line.into()
}

/// The stretches of a line between its semicolons, with their offsets.
pub(crate) fn stretches(line: &str) -> impl Iterator<Item = (usize, &str)> {
    line.split(';').scan(0, |offset, stretch| Some((std::mem::replace(offset, *offset + stretch.len() + 1), stretch)))
}

/// Whether the semicolon before a stretch touches an instruction, as none does that begins a comment in an aligned listing.
pub(crate) fn touches(line: &str, offset: usize) -> bool {
    line.get(..offset - 1).is_some_and(|before| before.ends_with(|c: char| c.is_alphanumeric() || ")>⟩".contains(c)))
}
