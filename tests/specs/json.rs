//! JSON, over a grammar in the usual pest style. `document`, `value` and `escape` only wrap, and need no mention.

#[derive(Clone, Debug, PartialEq)]
pub enum Json {
    Null,
    Boolean(bool),
    Number(f64),
    String(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

fn unescape(letter: &str) -> &str {
    match letter {
        "b" => "\x08",
        "f" => "\x0c",
        "n" => "\n",
        "r" => "\r",
        "t" => "\t",
        itself => itself,
    }
}

ag_macros::grammar! {
    syntax "json.pest";
    start Value;

    node Value { object(members: Member*), array(items: Value*), string(pieces: Piece*), number, boolean, null }
    node Member { member(key: Value, value: Value) }
    node Piece { plain, letter, unit }

    syn json: Json on Value;
    syn entry: (String, Json) on Member;
    /// UTF-16, since two escapes may make one character.
    syn units: Vec<u16> on Piece;

    object { self.json = Json::Object(members.entry.cloned().collect()); }
    array { self.json = Json::Array(items.json.cloned().collect()); }
    string { self.json = Json::String(String::from_utf16_lossy(&pieces.units.flatten().copied().collect::<Vec<_>>())); }
    number { self.json = self.text.parse().map_or(Json::Null, Json::Number); }
    boolean { self.json = Json::Boolean(self.text == "true"); }
    null { self.json = Json::Null; }

    member {
        self.entry = match &key.json {
            Json::String(name) => (name.clone(), value.json.clone()),
            _ => unreachable!("the grammar takes only a string as a key"),
        };
    }

    plain { self.units = self.text.encode_utf16().collect(); }
    letter { self.units = unescape(self.text).encode_utf16().collect(); }
    unit { self.units = u16::from_str_radix(self.text, 16).into_iter().collect(); }
}
