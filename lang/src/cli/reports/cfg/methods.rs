//! The parsing methods side by side.

use ag_theory::cfg::analysis::{Analysis, Conflict};
use ag_theory::cfg::columns::Columns;
use ag_theory::cfg::lookahead::{Lookaheads, MAX_STEPS};
use ag_theory::cfg::{ll, lr, lrk};

use super::arguments::Method;

/// What a summary spends on a k that nobody has asked for.
const GLANCE: usize = 50_000;

pub(super) fn name(method: Method, k: usize) -> String {
    match method {
        Method::Ll1 | Method::Ll2 => format!("LL({k})"),
        Method::Lr1 | Method::Lr2 => format!("LR({k})"),
        Method::Lr0 => "LR(0)".to_owned(),
        Method::Slr => "SLR(1)".to_owned(),
        Method::Lalr => "LALR(1)".to_owned(),
        Method::Earley => "Earley".to_owned(),
    }
}

pub(super) enum Table {
    Ll(ll::Table),
    Lr(lr::Table),
}

impl Table {
    /// One method's, without the work for the others. LL(k) has the strong table if that will do.
    pub(super) fn of(analysis: &Analysis, method: Method, k: usize) -> Result<Self, String> {
        let sets = || Lookaheads::of(analysis, k, MAX_STEPS);
        Ok(match method {
            Method::Ll1 | Method::Ll2 if k == 1 => Self::Ll(ll::table(analysis)),
            Method::Ll1 | Method::Ll2 => match ll::table_for(&sets()?, true)? {
                strong if strong.conflicts.is_empty() => Self::Ll(strong),
                _ => Self::Ll(ll::table_for(&sets()?, false)?),
            },
            Method::Lr0 => lr::compact(analysis).map(|[table, _, _]| Self::Lr(table))?,
            Method::Slr => lr::compact(analysis).map(|[_, table, _]| Self::Lr(table))?,
            Method::Lalr | Method::Earley => Self::Lr(lr::lalr(analysis)?),
            Method::Lr1 | Method::Lr2 if k == 1 => Self::Lr(lr::canonical(analysis)?),
            Method::Lr1 | Method::Lr2 => Self::Lr(lrk::table(&sets()?)?),
        })
    }

    pub(super) fn conflicts(&self) -> &[Conflict] {
        match self {
            Self::Ll(table) => &table.conflicts,
            Self::Lr(table) => &table.conflicts,
        }
    }

    pub(super) fn columns(&self) -> &Columns {
        match self {
            Self::Ll(table) => &table.columns,
            Self::Lr(table) => &table.columns,
        }
    }

    /// A class is a property of the productions, so a conflict that precedence resolves still counts.
    fn is_deterministic(&self) -> bool {
        self.conflicts().is_empty() && !matches!(self, Self::Lr(table) if table.resolved > 0)
    }
}

/// Each method's name and its table, or the limit that it passes.
pub(super) struct Tables(pub(super) Vec<(String, Result<Table, String>)>);

impl Tables {
    pub(super) fn of(analysis: &Analysis, k: usize) -> Self {
        let [lr0, slr, lalr] = match lr::compact(analysis) {
            Ok(tables) => tables.map(|table| Ok(Table::Lr(table))),
            Err(limit) => [(); 3].map(|()| Err(limit.clone())),
        };
        let tables = [Ok(Table::Ll(ll::table(analysis))), lr0, slr, lalr, lr::canonical(analysis).map(Table::Lr)];
        let names = [Method::Ll1, Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1].map(|method| name(method, 1));
        let further = if k > 1 { Self::further(analysis, k, MAX_STEPS).0 } else { Vec::new() };
        Self(names.into_iter().zip(tables).chain(further).collect())
    }

    fn further(analysis: &Analysis, k: usize, limit: usize) -> Self {
        let sets = || Lookaheads::of(analysis, k, limit);
        let ll = |is_strong| sets().and_then(|sets| ll::table_for(&sets, is_strong)).map(Table::Ll);
        let lr = sets().and_then(|sets| lrk::table(&sets)).map(Table::Lr);
        Self(vec![(format!("strong LL({k})"), ll(true)), (format!("LL({k})"), ll(false)), (format!("LR({k})"), lr)])
    }

    pub(super) fn lalr(&self) -> Option<&Table> {
        self.0[3].1.as_ref().ok()
    }

    /// Those that are known to hold. LR(1) needs no table of its own if a smaller class holds.
    pub(super) fn classes(&self) -> Vec<&str> {
        let shown = |(_, table): &(String, Result<Table, String>)| table.as_ref().is_ok_and(Table::is_deterministic);
        let holding = self.0.iter().filter(|it| shown(it) || it.0 == "LR(1)" && self.0[..5].iter().any(shown));
        holding.map(|(name, _)| name.as_str()).collect()
    }

    /// For a small grammar in no class: those of the least k that has any.
    pub(super) fn nearest(analysis: &Analysis) -> Option<String> {
        (2..=3).map(|k| Self::further(analysis, k, GLANCE)).find_map(|Self(tables)| {
            let holding = tables.iter().filter(|it| it.1.as_ref().is_ok_and(Table::is_deterministic));
            Some(holding.map(|it| it.0.as_str()).collect::<Vec<_>>().join(", ")).filter(|names| !names.is_empty())
        })
    }
}
