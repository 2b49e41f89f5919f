//! The explorer: one page that holds its style, its scripts and its data.

mod data;

use super::inspection::Inspection;
use super::places::Places;

const STYLE: &str = include_str!("style.css");
const BODY: &str = include_str!("body.html");
/// The scripts share one scope, and each uses only those before it.
const SCRIPT: &str = concat!(
    include_str!("model.js"),
    include_str!("widgets.js"),
    include_str!("state.js"),
    include_str!("source.js"),
    include_str!("tree.js"),
    include_str!("code.js"),
    include_str!("attributes.js"),
    include_str!("steps.js"),
    include_str!("main.js"),
);

pub(super) fn html(inspection: &Inspection, places: &Places<'_>) -> String {
    // Without a `<`, no text can end the element or open a comment in it.
    let data = data::json(inspection, places).replace('<', "\\u003c");
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Explorer</title>
<style>
{STYLE}</style>
{BODY}<script type="application/json" id="data">{data}</script>
<script>
"use strict";
{SCRIPT}</script>
</html>
"#
    )
}
