//! Nodes, productions, fields and start nodes, against the rules of the grammar.

use ag_text::ordered::{SortedMap, SortedSet};
use index_vec::IndexVec;

use super::messages::by_rule;
use super::{lookup, tables};
use crate::spec::grammar::Grammar;
use crate::spec::model::{Field, FieldRole, Node, NodeId, Production, Spec, Start};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};
use crate::spec::syntax::{Declarations, FieldDecl, OperatorsDecl, ProductionDecl, StartDecl};

/// Adds to `doubtful` the names that its errors leave in doubt. With no grammar, any rule is taken to exist.
pub(super) fn declare(
    declarations: &Declarations,
    grammar: Option<&Grammar>,
    doubtful: &mut SortedSet<String>,
    problems: &mut Vec<Problem>,
) -> Spec {
    let mut declarer = Declarer { spec: Spec::default(), grammar, doubtful, problems };
    for node in &declarations.nodes {
        if let Some(first) = declarer.spec.node(&node.name.text) {
            declarer.problems.push(lookup::duplicate("node", &node.name, &declarer.spec.nodes[first].name));
            continue;
        } else if node.productions.is_empty() {
            declarer.problems.push(Problem::new(node.name.span, format!("`{}` has no productions", node.name)));
        }
        declarer.spec.nodes.push(Node { name: node.name.clone(), productions: Vec::new(), attributes: Vec::new() });
    }
    for declaration in &declarations.nodes {
        let node = declarer.spec.node(&declaration.name.text).expect("it was declared above");
        declaration.productions.iter().for_each(|production| declarer.production(node, production));
    }
    declarations.operators.iter().for_each(|table| declarer.table(table));
    if declarer.doubtful.is_empty() {
        declarer.problems.extend(tables::rivals(&declarer.spec));
    }
    grammar.into_iter().for_each(|grammar| tables::mark_symbols(&mut declarer.spec, grammar));
    declarer.dropped_rules(declarations);
    declarations.start.iter().filter_map(|start| start.rule.as_ref()).for_each(|rule| declarer.rule(rule));
    declarer.spec.descriptions = by_rule(&declarations.descriptions, "the description of", grammar, declarer.problems);
    declarer.spec.terminators = by_rule(&declarations.terminators, "the recovery of", grammar, declarer.problems);
    declarer.spec
}

/// Adds the start nodes that exist.
pub(super) fn declare_starts(spec: &mut Spec, declared: &[StartDecl], problems: &mut Vec<Problem>) {
    for StartDecl { node: name, rule } in declared {
        match (lookup::node(spec, name), spec.starts.iter().find(|first| first.name.text == name.text)) {
            (Err(problem), _) => problems.push(problem),
            (Ok(_), Some(first)) => problems.push(lookup::duplicate("start node", name, &first.name)),
            (Ok(node), None) if has_no_rule(spec, spec.parsed_as(node)) => {
                let message = format!("no production of `{}` has a rule", spec.nodes[spec.parsed_as(node)].name);
                let help = "the root of several files has one production, with one list: `program = _(files: File*)`";
                problems.push(Problem::new(name.span, message).help(help));
            }
            (Ok(node), None) => spec.starts.push(Start { node, name: name.clone(), rule: rule.clone() }),
        }
    }
}

fn has_no_rule(spec: &Spec, node: NodeId) -> bool {
    let productions = &spec.nodes[node].productions;
    !productions.is_empty() && productions.iter().all(|&id| !spec.productions[id].has_rule())
}

struct Declarer<'d> {
    spec: Spec,
    grammar: Option<&'d Grammar>,
    doubtful: &'d mut SortedSet<String>,
    problems: &'d mut Vec<Problem>,
}

impl Declarer<'_> {
    /// Checks that `name` is a rule of the grammar.
    fn rule(&mut self, name: &Name) {
        let Some(grammar) = self.grammar else { return };
        let problem = match grammar.rules.get(&name.text) {
            None if name.text == "EOI" => Problem::new(name.span, "`EOI` is always skipped, and need not be named"),
            None => Problem::new(name.span, format!("the grammar has no rule `{name}`"))
                .suggest(&name.text, grammar.rules.keys()),
            Some(_) => return,
        };
        self.doubtful.extend(problem.suggested());
        self.problems.push(problem);
    }

    fn production(&mut self, node: NodeId, declaration: &ProductionDecl) {
        let name = declaration.name.clone();
        match self.spec.production(&name.text) {
            Some(first) => {
                let first = &self.spec.productions[first];
                let problem = lookup::duplicate("production", &name, &first.name);
                let remedy = format!("give it another name in this node: `other = {}`", declaration.rule);
                self.problems.push(if first.node == node { problem } else { problem.help(remedy) });
                self.doubtful.insert(name.text);
                return;
            }
            None if declaration.rule.text == "_" && !declaration.is_group => {}
            None => {
                let known = self.problems.len();
                self.rule(&declaration.rule);
                for problem in self.problems[known..].iter_mut().filter(|problem| problem.help.is_none()) {
                    let forms = format!(
                        "`{name} = RULE(…)` gives a rule this name, `{name} in RULE(…)` a part of one, \
                         and `{name} = _(…)` has no rule"
                    );
                    problem.help = Some(format!("a production is the rule of its name; {forms}"));
                }
            }
        }
        let mut fields: IndexVec<_, Field> = IndexVec::new();
        for field in &declaration.fields {
            if let Some(first) = fields.iter().find(|first| first.name.text == field.name.text) {
                self.problems.push(lookup::duplicate("field", &field.name, &first.name));
                self.doubtful.insert(name.text.clone());
                continue;
            }
            fields.push(self.field(field));
        }
        let production = Production {
            name,
            rule: declaration.rule.clone(),
            is_group: declaration.is_group,
            literals: declaration.literals.clone(),
            node,
            fields,
            forward: None,
            import: None,
            is_open: declaration.is_open,
            fixity: None,
            locals: Vec::new(),
            discarded: Vec::new(),
            definitions: SortedMap::new(),
            stand_ins: SortedMap::new(),
            waits: SortedMap::new(),
        };
        let id = self.spec.productions.push(production);
        self.spec.nodes[node].productions.push(id);
    }

    fn field(&mut self, FieldDecl { name, ty, count }: &FieldDecl) -> Field {
        let node = self.spec.node(&ty.text);
        match (node, self.grammar) {
            (Some(_), _) => {}
            (None, Some(grammar)) if grammar.rules.contains_key(&ty.text) => self.rule(ty),
            (None, Some(grammar)) => {
                let known = self.spec.nodes.iter().map(|node| &node.name.text).chain(grammar.rules.keys());
                let problem = Problem::new(ty.span, format!("`{ty}` is neither a node nor a rule of the grammar"));
                self.problems.push(problem.unless_doubtful(ty).suggest(&ty.text, known));
                self.doubtful.insert(ty.text.clone());
            }
            (None, None) => drop(self.doubtful.insert(ty.text.clone())),
        }
        Field { name: name.clone(), ty: ty.clone(), node, count: *count, is_symbol: false, role: FieldRole::Plain }
    }

    fn table(&mut self, OperatorsDecl { rule, levels }: &OperatorsDecl) {
        if let Some(first) = self.spec.tables.iter().find(|table| table.rule.text == rule.text) {
            self.problems.push(lookup::duplicate("operator table", rule, &first.rule));
        } else if self.spec.productions.iter().any(|production| production.label() == rule.text) {
            self.problems.push(Problem::new(rule.span, format!("`{rule}` is a production, so it cannot be folded")));
        } else if levels.is_empty() {
            self.problems.push(Problem::new(rule.span, "an operator table needs at least one operator"));
        } else {
            self.rule(rule);
        }
        let mut table = None;
        for (level, (fixity, entries)) in (1..).zip(levels) {
            for entry in entries {
                if let Err(problem) = tables::enter(&mut self.spec, &mut table, rule, entry, (*fixity, level)) {
                    self.doubtful.insert(entry.production.text.clone());
                    self.problems.push(problem);
                }
            }
        }
        self.spec.tables.extend(table);
    }

    /// `skip` and `inline` take rules that the spec has no other use for.
    fn dropped_rules(&mut self, declarations: &Declarations) {
        let mut earlier: Vec<&Name> = Vec::new();
        for name in declarations.skip.iter().chain(&declarations.inline).filter(|name| name.text != "EOI") {
            self.rule(name);
            let productions = self.spec.productions.iter().filter(|production| !production.is_group);
            let mut uses = (productions.map(|production| &production.rule))
                .chain(self.spec.tokens())
                .chain(self.spec.tables.iter().map(|table| &table.rule))
                .chain(earlier.iter().copied());
            if let Some(other) = uses.find(|other| other.text == name.text) {
                let problem = Problem::new(name.span, format!("`{name}` already has another role in this spec"));
                self.problems.push(problem.note(Place::Spec(other.span), "it is named here"));
            }
            earlier.push(name);
        }
        self.spec.skipped.clone_from(&declarations.skip);
        self.spec.inlined.clone_from(&declarations.inline);
    }
}
