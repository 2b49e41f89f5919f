//! Nodes, productions, fields and operator tables, against the rules of the grammar.

use std::collections::{BTreeMap, BTreeSet};

use index_vec::IndexVec;
use pest_meta::ast::RuleType;

use super::lookup;
use super::messages::by_rule;
use crate::spec::grammar::Grammar;
use crate::spec::model::{Count, Field, Fixity, Node, NodeId, OperatorTable, Production, Spec};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};
use crate::spec::syntax::{Declarations, FieldDecl, OperatorsDecl, ProductionDecl};

/// Adds to `doubtful` the names that its errors leave in doubt. With no grammar, any rule is taken to exist.
pub(super) fn declare(
    declarations: &Declarations,
    grammar: Option<&Grammar>,
    doubtful: &mut BTreeSet<String>,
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
    declarer.dropped_rules(declarations);
    declarer.spec.descriptions = by_rule(&declarations.descriptions, "the description of", grammar, declarer.problems);
    declarer.spec.terminators = by_rule(&declarations.terminators, "the recovery of", grammar, declarer.problems);
    declarer.spec
}

struct Declarer<'d> {
    spec: Spec,
    grammar: Option<&'d Grammar>,
    doubtful: &'d mut BTreeSet<String>,
    problems: &'d mut Vec<Problem>,
}

impl Declarer<'_> {
    /// Checks that `name` is a rule that yields pairs.
    fn rule(&mut self, name: &Name) {
        let Some(grammar) = self.grammar else { return };
        let problem = match grammar.rules.get(&name.text) {
            None if name.text == "EOI" => Problem::new(name.span, "`EOI` is always skipped, and need not be named"),
            None => Problem::new(name.span, format!("the grammar has no rule `{name}`"))
                .suggest(&name.text, grammar.rules.keys()),
            Some(rule) if rule.kind == RuleType::Silent => {
                Problem::new(name.span, format!("`{name}` is a silent rule, so it leaves nothing in the tree"))
                    .note(Place::Grammar(rule.place.clone()), "the rule is here")
                    .help("name the rules inside it instead")
            }
            Some(_) => return,
        };
        self.doubtful.extend(problem.suggested());
        self.problems.push(problem);
    }

    fn production(&mut self, node: NodeId, declaration: &ProductionDecl) {
        let name = declaration.name.clone();
        match self.spec.production(&name.text) {
            Some(first) => {
                self.problems.push(lookup::duplicate("production", &name, &self.spec.productions[first].name));
                self.doubtful.insert(name.text);
                return;
            }
            None => self.rule(&name),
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
            node,
            fields,
            fixity: None,
            locals: Vec::new(),
            discarded: Vec::new(),
            definitions: BTreeMap::new(),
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
        Field { name: name.clone(), ty: ty.clone(), node, count: *count }
    }

    fn table(&mut self, OperatorsDecl { rule, levels }: &OperatorsDecl) {
        if let Some(first) = self.spec.tables.iter().find(|table| table.rule.text == rule.text) {
            self.problems.push(lookup::duplicate("operator table", rule, &first.rule));
        } else if self.spec.production(&rule.text).is_some() {
            self.problems.push(Problem::new(rule.span, format!("`{rule}` is a production, so it cannot be folded")));
        } else if levels.is_empty() {
            self.problems.push(Problem::new(rule.span, "an operator table needs at least one operator"));
        } else {
            self.rule(rule);
        }
        let mut table: Option<OperatorTable> = None;
        for (level, (fixity, names)) in (1..).zip(levels) {
            for name in names {
                if let Err(problem) = self.operator(&mut table, rule, name, *fixity, level) {
                    self.doubtful.insert(name.text.clone());
                    self.problems.push(problem);
                }
            }
        }
        self.spec.tables.extend(table);
    }

    fn operator(
        &mut self,
        table: &mut Option<OperatorTable>,
        rule: &Name,
        name: &Name,
        fixity: Fixity,
        level: u16,
    ) -> Result<(), Problem> {
        let id = lookup::production(&self.spec, name)?;
        let production = &mut self.spec.productions[id];
        let table = table.get_or_insert_with(|| OperatorTable {
            rule: rule.clone(),
            node: production.node,
            operators: Vec::new(),
        });
        let node = &self.spec.nodes[table.node].name;
        let fault = |message: String| Err(Problem::new(name.span, message));
        if production.node != table.node {
            return fault(format!("`{name}` is not a production of `{node}`, as the table's first operator is"));
        }
        if table.operators.iter().any(|(other, _)| *other == id) {
            return fault(format!("`{name}` is in this table twice"));
        }
        if production.fixity.is_some_and(|other| other != fixity) {
            return fault(format!("another table gives `{name}` a different fixity"));
        }
        let is_operand = |field: Option<&Field>| {
            field.is_some_and(|field| field.node == Some(table.node) && field.count == Count::One)
        };
        let (first, last) = (is_operand(production.fields.first()), is_operand(production.fields.last()));
        let (fits, needs, example) = match fixity {
            Fixity::Prefix => (last, "last field is its operand", format!("operand: {node}")),
            Fixity::Postfix => (first, "first field is its operand", format!("operand: {node}")),
            Fixity::Left | Fixity::Right => (
                first && last && production.fields.len() > 1,
                "first and last fields are its operands",
                format!("left: {node}, right: {node}"),
            ),
        };
        if !fits {
            return Err(Problem::new(production.name.span, format!("`{name}` is an operator whose {needs}"))
                .help(format!("declare it as `{name}({example})`")));
        }
        production.fixity = Some(fixity);
        table.operators.push((id, level));
        Ok(())
    }

    /// `skip` and `inline` take rules that the spec has no other use for.
    fn dropped_rules(&mut self, declarations: &Declarations) {
        let mut earlier: Vec<&Name> = Vec::new();
        for name in declarations.skip.iter().chain(&declarations.inline).filter(|name| name.text != "EOI") {
            self.rule(name);
            let productions = self.spec.productions.iter();
            let tokens =
                productions.clone().flat_map(|production| &production.fields).filter(|field| field.node.is_none());
            let mut uses = (productions.map(|production| &production.name))
                .chain(tokens.map(|field| &field.ty))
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
