//! `optional a;`

use crate::spec::model::Spec;
use crate::spec::problem::Problem;
use crate::spec::syntax::Origins;

/// Notes the outputs of those names, at every start node.
pub(super) fn declare(spec: &mut Spec, origins: &Origins, problems: &mut Vec<Problem>) {
    let outputs: Vec<_> = spec.starts.iter().flat_map(|start| spec.outputs(start.node)).collect();
    for name in origins.iter().flat_map(|origin| &origin.optional) {
        let named: Vec<_> = outputs.iter().filter(|&&id| spec.attributes[id].name.text == name.text).collect();
        if named.is_empty() {
            let problem =
                Problem::new(name.span, format!("only an output can be optional, and no start node has `{name}`"));
            let known = outputs.iter().map(|&id| &spec.attributes[id].name);
            problems.push(problem.unless_doubtful(name).unless_doubtful("start").suggest(&name.text, known));
        }
        spec.optional.extend(named);
    }
}
