//! Strongly connected components.

/// For each vertex, a name for its component (Gabow's path-based search, with a stack of its own).
pub(super) fn components<I: Iterator<Item = usize>>(count: usize, neighbours: impl Fn(usize) -> I) -> Vec<usize> {
    let (mut position, mut component) = (vec![None; count], vec![None; count]);
    // `roots` has the positions in `open` at which a component may begin.
    let (mut open, mut roots, mut path) = (Vec::new(), Vec::new(), Vec::<(usize, I)>::new());
    for first in 0..count {
        let mut next = Some(first);
        loop {
            match next.map(|vertex| (vertex, position[vertex], component[vertex])) {
                Some((vertex, None, _)) => {
                    position[vertex] = Some(open.len());
                    roots.push(open.len());
                    open.push(vertex);
                    path.push((vertex, neighbours(vertex)));
                }
                Some((_, Some(earlier), None)) => while roots.pop_if(|root| *root > earlier).is_some() {},
                Some(_) => {}
                None => {
                    let Some((vertex, _)) = path.pop() else { break };
                    if let Some(root) = roots.pop_if(|root| Some(*root) == position[vertex]) {
                        open.drain(root..).for_each(|member| component[member] = Some(vertex));
                    }
                }
            }
            next = path.last_mut().and_then(|(_, neighbours)| neighbours.next());
        }
    }
    component.into_iter().flatten().collect()
}
