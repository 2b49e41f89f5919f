//! What occurs in a spec, in its schedule and on the cycles of its trees.

use ag_analysis::spec::Analysis;
use ag_analysis::spec::islands::Tier;
use ag_tests::random_reach::model::{Kind, Role, Spec, Template};
use ag_tests::random_reach::oracle::Evaluation;
use itertools::Itertools;

/// How many there are: those below, and the sorts of things that the oracle finds on cycles.
pub const FEATURES: usize = 25;

/// A spec without a tree has tested nothing but the analysis, and so counts for nothing.
pub fn of(spec: &Spec, [scheduled, on_demand]: [&Analysis; 2], evaluations: &[Evaluation]) -> Vec<&'static str> {
    let roles = || spec.productions.iter().flat_map(|production| &production.fields).map(|field| &field.role);
    let forwards = || roles().filter_map(|role| if let Role::Forward(template) = role { Some(template) } else { None });
    let has_tier = |analysis: &Analysis, tier| analysis.islands.tiers.values().contains(&tier);
    let features = [
        ("a tree with a result", true),
        ("a backward chain", spec.attributes.iter().any(|it| it.kind == Kind::Pre { is_backward: true })),
        ("a gather outside the layers", spec.attributes.iter().any(|it| it.kind == Kind::Gather && it.layer.is_none())),
        ("a moved field", roles().any(|role| matches!(role, Role::Moved))),
        (
            "a nested forward",
            forwards().any(|template| any_node(template, &|id, _| spec.productions[id].forward().is_some())),
        ),
        (
            "a spliced list",
            forwards().any(|template| any_node(template, &|_, fields| fields.iter().any(|it| is_spliced(it)))),
        ),
        ("a guarded child", roles().any(|role| matches!(role, Role::Computed { guard: Some(_), .. }))),
        ("a published attribute", has_tier(scheduled, Tier::Published)),
        ("an attribute that is not kept", has_tier(on_demand, Tier::Once)),
        ("three passes or more", scheduled.islands.passes() >= 2),
        ("five rounds or more", evaluations.iter().any(|it| it.rounds >= 5 && !it.cycles.is_empty())),
    ];
    let present = features.into_iter().filter(|&(_, holds)| holds && !evaluations.is_empty()).map(|(name, _)| name);
    present.chain(evaluations.iter().flat_map(|it| &it.cycles).copied()).unique().collect()
}

fn any_node(template: &Template, test: &dyn Fn(usize, &[Vec<Template>]) -> bool) -> bool {
    let Template::Node(id, fields) = template else { return false };
    test(*id, fields) || fields.iter().flatten().any(|item| any_node(item, test))
}

fn is_spliced(items: &[Template]) -> bool {
    items.len() > 1 && items.iter().any(|item| matches!(item, Template::Field(_)))
}
