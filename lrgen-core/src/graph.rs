//! Directed graphs as adjacency lists over `0..n`. Nothing here recurses.

use crate::bitset::TerminalSet;

/// The strongly connected components (Tarjan, 1972), each after every component that it reaches.
pub struct Components {
    /// The nodes, grouped by component.
    nodes: Vec<u32>,
    /// Where each component ends in `nodes`.
    ends: Vec<u32>,
    /// The component of each node.
    pub of_node: Vec<u32>,
}

const UNSET: u32 = u32::MAX;

impl Components {
    pub fn new(edges: &[Vec<u32>]) -> Self {
        let mut result = Self { nodes: Vec::new(), ends: Vec::new(), of_node: vec![UNSET; edges.len()] };
        // The lowest position on `open` that each node is known to reach.
        let mut low = vec![UNSET; edges.len()];
        let mut open: Vec<u32> = Vec::new();
        // The node, its position on `open`, and its next edge.
        let mut path: Vec<(usize, usize, usize)> = Vec::new();
        for root in 0..edges.len() {
            if low[root] != UNSET {
                continue;
            }
            path.push((root, 0, 0));
            while let Some((node, position, mut next)) = path.pop() {
                if low[node] == UNSET {
                    low[node] = position as u32;
                    open.push(node as u32);
                }
                let targets: &[u32] = &edges[node];
                while next < targets.len() && low[targets[next] as usize] != UNSET {
                    let target = targets[next] as usize;
                    if result.of_node[target] == UNSET && low[target] < low[node] {
                        low[node] = low[target];
                    }
                    next += 1;
                }
                if next < targets.len() {
                    path.push((node, position, next));
                    path.push((targets[next] as usize, open.len(), 0));
                } else if low[node] as usize == position {
                    for member in open.drain(position..) {
                        result.of_node[member as usize] = result.ends.len() as u32;
                        result.nodes.push(member);
                    }
                    result.ends.push(result.nodes.len() as u32);
                }
            }
        }
        result
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[u32]> {
        (0..self.ends.len()).map(|index| {
            let start = if index == 0 { 0 } else { self.ends[index - 1] };
            &self.nodes[start as usize..self.ends[index] as usize]
        })
    }

    /// The components that contain a cycle.
    pub fn cyclic<'a>(&'a self, edges: &'a [Vec<u32>]) -> impl Iterator<Item = &'a [u32]> {
        self.iter().filter(|nodes| nodes.len() > 1 || edges[nodes[0] as usize].contains(&nodes[0]))
    }
}

/// Adds to each set those of all the nodes that it reaches: DeRemer and Pennello's *digraph*.
pub fn close_sets(edges: &[Vec<u32>], sets: &mut [TerminalSet]) {
    for nodes in Components::new(edges).iter() {
        let head = nodes[0] as usize;
        // Every other member of the component is the target of one of its edges.
        for &node in nodes {
            for &target in &edges[node as usize] {
                add_set(sets, head, target as usize);
            }
        }
        for &node in &nodes[1..] {
            add_set(sets, node as usize, head);
        }
    }
}

#[inline]
fn add_set(sets: &mut [TerminalSet], to: usize, from: usize) {
    if to < from {
        let (low, high) = sets.split_at_mut(from);
        low[to].union_with(&high[0]);
    } else if from < to {
        let (low, high) = sets.split_at_mut(to);
        high[0].union_with(&low[from]);
    }
}

/// Which nodes the roots reach, themselves included.
pub fn reachable(edges: &[Vec<u32>], roots: impl IntoIterator<Item = u32>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut pending: Vec<u32> = roots.into_iter().collect();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node as usize], true) {
            pending.extend_from_slice(&edges[node as usize]);
        }
    }
    reached
}
