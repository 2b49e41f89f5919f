//! The five parsing methods side by side.

use clap::ValueEnum;

use ag_theory::cfg::analysis::{Analysis, Conflict};
use ag_theory::cfg::{ll, lr};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Method {
    #[value(aliases = ["ll", "ll(1)"])]
    Ll1,
    #[value(alias = "lr(0)")]
    Lr0,
    #[value(aliases = ["slr1", "slr(1)"])]
    Slr,
    #[value(aliases = ["lalr1", "lalr(1)"])]
    Lalr,
    #[value(alias = "lr(1)")]
    Lr1,
}

impl Method {
    pub(super) fn name(self) -> &'static str {
        ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }
}

pub(super) enum Table {
    Ll(ll::Table),
    Lr(lr::Table),
}

impl Table {
    pub(super) fn conflicts(&self) -> &[Conflict] {
        match self {
            Self::Ll(table) => &table.conflicts,
            Self::Lr(table) => &table.conflicts,
        }
    }

    /// A class is a property of the productions, so a conflict that precedence resolves still counts.
    fn is_deterministic(&self) -> bool {
        self.conflicts().is_empty() && !matches!(self, Self::Lr(table) if table.resolved > 0)
    }
}

/// Each method's table, or the limit that it passes.
pub(super) struct Tables([Result<Table, String>; 5]);

impl Tables {
    pub(super) fn of(analysis: &Analysis) -> Self {
        let [lr0, slr, lalr] = match lr::compact(analysis) {
            Ok(tables) => tables.map(|table| Ok(Table::Lr(table))),
            Err(limit) => [(); 3].map(|()| Err(limit.clone())),
        };
        Self([Ok(Table::Ll(ll::table(analysis))), lr0, slr, lalr, lr::canonical(analysis).map(Table::Lr)])
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Method, &Result<Table, String>)> {
        Method::value_variants().iter().copied().zip(&self.0)
    }

    pub(super) fn get(&self, method: Method) -> Result<&Table, String> {
        self.0[method as usize].as_ref().map_err(String::clone)
    }

    /// Those that are known to hold. LR(1) needs no table of its own if a smaller class holds.
    pub(super) fn classes(&self) -> Vec<&'static str> {
        let shown = |table: &Result<Table, String>| table.as_ref().is_ok_and(Table::is_deterministic);
        let holding =
            self.iter().filter(|(method, it)| shown(it) || *method == Method::Lr1 && self.0.iter().any(shown));
        holding.map(|(method, _)| method.name()).collect()
    }
}

/// One method's table, without the work for the others.
pub(super) fn table(analysis: &Analysis, method: Method) -> Result<Table, String> {
    Ok(match method {
        Method::Ll1 => Table::Ll(ll::table(analysis)),
        Method::Lr0 => lr::compact(analysis).map(|[table, _, _]| Table::Lr(table))?,
        Method::Slr => lr::compact(analysis).map(|[_, table, _]| Table::Lr(table))?,
        Method::Lalr => lr::compact(analysis).map(|[_, _, table]| Table::Lr(table))?,
        Method::Lr1 => Table::Lr(lr::canonical(analysis)?),
    })
}
