//! Writes the declarations for a reading.

use ag_analysis::spec::model::{Count, Fixity};
use ag_text::ordered::{Order, Ordered, SortedMap, SortedSet};
use itertools::Itertools;

use super::fields::{self, Field};
use super::levels::{self, Entry};
use super::nodes::{Node, Nodes, Type};
use super::operators::{Sign, spellings};
use super::reading::{Item, Production, Reading};
use super::words;

/// Lines are broken to stay within this, with their indentation.
const WIDTH: usize = 110;

/// A line of the spec, and the rule whose reading answers for it.
pub(super) type Line = (String, Option<String>);

pub(super) struct Declared {
    pub(super) lines: Vec<Line>,
    pub(super) root: String,
    pub(super) nodes: Vec<String>,
    /// The rules with an alternative that stands for its own node.
    pub(super) idle_injections: Vec<String>,
}

/// With `is_spread`, each production has a line of its own.
pub(super) fn declare(reading: &Reading, start: &str, is_spread: bool) -> Declared {
    let of_item = |name: &str| reading.labels(&SortedSet::from([name.to_owned()]));
    let mut slots = vec![(start.to_owned(), of_item(start))];
    let of_fields = |production: &Production| {
        production.fields.iter().map(|field| (production.rule.clone(), reading.labels(&field.items))).collect_vec()
    };
    for name in &reading.reached {
        match &reading.items[name] {
            Item::Production(production) => slots.extend(of_fields(production)),
            Item::Table(_) => slots.push((name.clone(), of_item(name))),
            Item::Choice(_) => {}
        }
    }
    slots.extend(reading.operators.values().flat_map(of_fields));
    let nodes = Nodes::of(reading, &slots);
    let mut writer =
        Writer { reading, nodes: &nodes, taken: reading.taken.clone(), named: SortedSet::new(), lines: Vec::new() };
    let root = nodes.holding(&slots[0].1).or(nodes.all.first());
    let is_evident =
        root.is_some_and(|root| root.members.iter().eq([start])) && reading.survey.grammar.outermost() == [start];
    let rule = if is_evident { String::new() } else { format!(" in {start}") };
    let root = root.map(|root| root.name.clone()).unwrap_or_default();
    writer.lines.push((format!("start {root}{rule};"), Some(start.to_owned())));
    writer.dropped(start);
    nodes.all.iter().for_each(|node| writer.node(node, is_spread));
    let is_idle = |name: &&String| match reading.items.get(*name) {
        Some(Item::Production(group)) => {
            let holder = nodes.holding(&reading.labels(&group.fields[0].items));
            holder.is_some_and(|node| node.members.contains(*name))
        }
        _ => false,
    };
    let host = |name: &String| {
        if let Item::Production(group) = &reading.items[name] { Some(group.rule.clone()) } else { None }
    };
    Declared {
        lines: writer.lines,
        root,
        nodes: nodes.all.iter().map(|node| node.name.clone()).collect(),
        idle_injections: reading.injections.iter().filter(is_idle).filter_map(host).collect(),
    }
}

/// A production, as it is written.
struct Declaration {
    head: String,
    fields: Vec<String>,
}

struct Writer<'w, 'g> {
    reading: &'w Reading<'g>,
    nodes: &'w Nodes,
    taken: SortedSet<String>,
    /// The rules whose own name a production has.
    named: SortedSet<String>,
    lines: Vec<Line>,
}

impl<'g> Writer<'_, 'g> {
    fn dropped(&mut self, start: &str) {
        let (survey, grammar) = (&self.reading.survey, self.reading.survey.grammar);
        let mut reached = grammar.reached(start);
        reached.extend(grammar.trivia().map(|name| -> &str { name }));
        let is_seen = |rule: &&str| reached.contains(rule) && !self.reading.items.contains_key(*rule);
        let skipped = grammar.in_order().filter(|rule| survey.skipped.contains(rule)).filter(is_seen).collect_vec();
        let inlined = grammar.in_order().filter(|rule| self.reading.inlined.contains(rule)).collect_vec();
        for (word, rules) in [("skip", skipped), ("inline", inlined)].into_iter().filter(|(_, rules)| !rules.is_empty())
        {
            self.lines.extend(wrapped(word, &rules).into_iter().map(|line| (line, None)));
        }
    }

    fn node(&mut self, node: &Node, is_spread: bool) {
        let reading = self.reading;
        let place = |label: &&String| match &reading.items[*label] {
            Item::Production(production) => reading.survey.grammar.rules[&production.rule].place.start,
            _ => reading.survey.grammar.rules[*label].place.start,
        };
        let order = |label: &&String| (place(label), reading.group_number(label));
        let (mut productions, mut tables, mut operators) = (Vec::new(), Vec::new(), SortedMap::new());
        let members = node.members.iter().ordered_by_key(order).collect_vec();
        for &label in &members {
            if let Item::Production(production) = &reading.items[label] {
                let name = if production.is_group {
                    label.clone()
                } else {
                    self.name(label, &format!("{}_{label}", words::snake(&node.name)))
                };
                productions.push((self.production(&name, production, &[], &[]), Some(production.rule.clone())));
            }
        }
        for (rule, table) in members.iter().filter_map(|label| reading.tables.get_key_value(label.as_str())) {
            let mut entries = Vec::new();
            for entry in levels::entries(table, &reading.survey) {
                let (text, host) = match entry.sign {
                    Sign::Rule(name) => (name, None),
                    Sign::Literal(text) => (text, Some(*rule)),
                };
                let name = operators.entry((text, host, entry.fixity.sides())).or_insert_with(|| {
                    let (name, text) = self.operator(node, rule, &entry);
                    productions.push((text, Some(rule.to_string())));
                    name
                });
                entries.push((name.clone(), entry));
            }
            tables.extend(
                table_lines(rule, entries, levels::are_guessed(table, &reading.survey))
                    .into_iter()
                    .map(|line| (line, Some(rule.to_string()))),
            );
        }
        let lines = productions
            .iter()
            .flat_map(|(production, rule)| production_lines(production).into_iter().map(move |line| (line, rule)));
        let lines = lines.collect_vec();
        let one_line =
            format!("node {} {{ {} }}", node.name, lines.iter().map(|(line, _)| line).join(" ").trim_end_matches(','));
        let is_short = one_line.len() <= WIDTH && (productions.len() == 1 || !one_line.contains('('));
        if self.lines.last().is_some_and(|(last, _)| !last.starts_with("node ")) || !is_short {
            self.lines.push((String::new(), None));
        }
        if is_short && !is_spread {
            self.lines.push((one_line, None));
        } else {
            self.lines.push((format!("node {} {{", node.name), None));
            self.lines.extend(lines.into_iter().map(|(line, rule)| (format!("    {line}"), rule.clone())));
            self.lines.push(("}".to_owned(), None));
        }
        self.lines.extend(tables);
    }

    /// The first production of a rule has the rule's name.
    fn name(&mut self, rule: &str, otherwise: &str) -> String {
        if words::usable(rule) == rule && self.named.insert(rule.to_owned()) {
            return rule.to_owned();
        }
        words::claim(&mut self.taken, &[words::snake(otherwise)])
    }

    /// Its name and its declaration.
    fn operator(&mut self, node: &Node, table: &str, entry: &Entry<'g>) -> (String, Declaration) {
        let operand = |name: &str| vec![(name.to_owned(), node.name.clone())];
        let (mut before, after, side) = match entry.fixity {
            Fixity::Prefix => (Vec::new(), operand("operand"), "prefix"),
            Fixity::Postfix => (operand("operand"), Vec::new(), "postfix"),
            Fixity::Left | Fixity::Right | Fixity::Nonassoc => (operand("left"), operand("right"), "infix"),
        };
        let (name, production) = match entry.sign {
            Sign::Literal(text) => {
                let word =
                    if (text, side) == ("-", "prefix") { Some("neg".to_owned()) } else { words::of_literal(text) };
                let long = format!("{}_{}", word.as_deref().unwrap_or(side), words::snake(table));
                let name = words::claim(&mut self.taken, &word.into_iter().chain([long]).collect_vec());
                let (rule, literals) = (table.to_owned(), vec![text.to_owned()]);
                (name, Production { rule, is_group: true, literals, fields: Vec::new(), is_open: false })
            }
            Sign::Rule(rule) => {
                let (production, survey) = (self.reading.operators[rule].clone(), &self.reading.survey);
                let is_one_text = spellings(entry.sign, survey).is_some_and(|texts| texts.len() == 1);
                if production.fields.is_empty() && !is_one_text && !survey.is_recursive(rule) {
                    before.push(("operator".to_owned(), rule.to_owned()));
                }
                let is_negation = side == "prefix" && spellings(entry.sign, survey).is_some_and(|texts| texts == ["-"]);
                (self.name(rule, &if is_negation { "neg".to_owned() } else { format!("{side}_{rule}") }), production)
            }
        };
        let text = self.production(&name, &production, &before, &after);
        (name, text)
    }

    /// `before` and `after` are the names and types of the fields around its own.
    fn production(
        &self,
        name: &str,
        production: &Production,
        before: &[(String, String)],
        after: &[(String, String)],
    ) -> Declaration {
        let typed = production.fields.iter().filter_map(|field| {
            let (ty, called) = match self.nodes.type_of(&self.reading.labels(&field.items), self.reading)? {
                Type::Node(node) => (node.name.clone(), words::snake(&node.name)),
                Type::Token(rule) => (rule.clone(), words::snake(&rule)),
            };
            Some((field, ty, field.name.as_ref().map_or(called, |name| shortened(name, field, &production.rule))))
        });
        let (own, types, alone): (Vec<_>, Vec<_>, Vec<_>) = typed.multiunzip();
        let names = fields::names(&own, &alone, before.iter().chain(after).map(|(name, _)| name.clone()).collect());
        let spell = |name: &str, ty: &str, count: Count| format!("{name}: {ty}{}", count.suffix());
        let fields = (before.iter().map(|(name, ty)| spell(name, ty, Count::One)))
            .chain(production.literals.iter().map(|text| format!("{text:?}")))
            .chain(itertools::izip!(&names, &types, &own).map(|(name, ty, field)| spell(name, ty, field.count)))
            .chain(after.iter().map(|(name, ty)| spell(name, ty, Count::One)))
            .chain(production.is_open.then(|| "..".to_owned()))
            .collect();
        let head = match &production.rule {
            rule if production.is_group => format!("{name} in {rule}"),
            rule if rule != name => format!("{name} = {rule}"),
            rule => rule.clone(),
        };
        Declaration { head, fields }
    }
}

/// In `header`, a `header_name` is the `name`.
fn shortened(name: &str, field: &Field, rule: &str) -> String {
    let rest = name
        .strip_prefix(&format!("{}_", words::snake(rule)))
        .filter(|rest| !field.is_tagged && words::is_keyword(rest));
    rest.map_or_else(|| name.to_owned(), words::usable)
}

/// A production on one line or, if that is too long, on a line for each field.
fn production_lines(Declaration { head, fields }: &Declaration) -> Vec<String> {
    let one_line = if fields.is_empty() { head.clone() } else { format!("{head}({})", fields.join(", ")) };
    if one_line.len() <= WIDTH {
        return vec![one_line + ","];
    }
    let fields = fields.iter().map(|field| format!("    {field},"));
    [format!("{head}(")].into_iter().chain(fields).chain(["),".to_owned()]).collect()
}

fn table_lines(rule: &str, mut entries: Vec<(String, Entry)>, are_guessed: bool) -> Vec<String> {
    entries.order_by_key(|(_, entry)| entry.level);
    let named = |(name, entry): &(String, Entry)| match &entry.texts[..] {
        [] => name.clone(),
        texts => format!("{name}({})", texts.iter().map(|text| format!("{text:?}")).join(", ")),
    };
    let level = |entries: &[(String, Entry)]| {
        wrapped(&format!("{:?}", entries[0].1.fixity).to_lowercase(), &entries.iter().map(named).collect_vec())
    };
    let levels = entries.chunk_by(|(_, one), (_, next)| one.level == next.level).flat_map(level).collect_vec();
    if let [only] = &levels[..] {
        return vec![format!("operators {rule} {{ {only} }}")];
    }
    let remark = are_guessed
        .then(|| "// The grammar gives these no levels, so they have the usual ones, loosest first.".to_owned());
    let levels = levels.into_iter().map(|line| format!("    {line}"));
    remark.into_iter().chain([format!("operators {rule} {{")]).chain(levels).chain(["}".to_owned()]).collect()
}

/// `head a, b, c;` in lines that are not too long.
pub(crate) fn wrapped(head: &str, items: &[impl AsRef<str>]) -> Vec<String> {
    let mut lines = vec![head.to_owned()];
    for (position, item) in items.iter().map(AsRef::as_ref).with_position() {
        if !position.is_first() && lines[lines.len() - 1].len() + item.len() > WIDTH {
            lines.push("   ".to_owned());
        }
        let at = lines.len() - 1;
        lines[at] += &format!(" {item}{}", if position.is_last() { ';' } else { ',' });
    }
    lines
}
