//! Writes a flow graph as labelled blocks and loops.
//!
//! The strongly connected components go in topological order, so an edge between two is a `break`.
//! A cyclic component is a loop, whose header is reached by `continue`; without those edges, its
//! inside is structured in the same way. A loop with several ways in gets a dispatcher as its header;
//! copying nodes instead proved slower, since the branch predictor has more to learn.

use std::fmt::Write;

use lrgen_core::graph::Components;
use lrgen_core::sort;

/// rustc recurses on nested blocks, and overflows its stack at several hundred.
const MAX_NESTING: usize = 200;

/// Code that ends in a jump to `target`, or leaves the graph.
#[derive(Default)]
pub struct Arm {
    pub pattern: String,
    pub code: String,
    pub target: Option<usize>,
}

#[derive(Default)]
pub struct Node {
    /// Ends in `match …`; or is empty, and then there is one arm.
    pub head: String,
    pub arms: Vec<Arm>,
    /// Whether the patterns cover all cases. Otherwise they cover all that can occur.
    pub is_exhaustive: bool,
    /// The variables that hold a value on entry.
    pub live: Vec<String>,
}

impl Node {
    /// Adds an arm, or a pattern to an equal one.
    pub fn add(&mut self, pattern: String, arm: Arm) {
        match self
            .arms
            .iter_mut()
            .find(|other| !other.pattern.contains(" if ") && (&other.code, other.target) == (&arm.code, arm.target))
        {
            Some(other) => other.pattern += &format!("|{pattern}"),
            None => self.arms.push(Arm { pattern, ..arm }),
        }
    }
}

enum Piece {
    Node(usize),
    /// Its first piece is its header.
    Loop(Vec<Piece>),
}

impl Piece {
    fn entry(&self) -> usize {
        match self {
            Self::Node(node) => *node,
            Self::Loop(pieces) => pieces[0].entry(),
        }
    }
}

struct Writer {
    nodes: Vec<Node>,
    declarations: String,
    /// The nodes that are written in place of the only jump to them.
    is_inlined: Vec<bool>,
    /// The headers of the loops being written.
    open_loops: Vec<usize>,
    text: String,
}

/// The declarations that the code needs, and the code. None if it would nest too deeply.
pub fn write(nodes: Vec<Node>) -> Option<(String, String)> {
    let all: Vec<usize> = (0..nodes.len()).collect();
    let mut writer = Writer {
        nodes,
        declarations: String::new(),
        is_inlined: Vec::new(),
        open_loops: Vec::new(),
        text: String::new(),
    };
    let pieces = writer.arrange(all, 0)?;
    let mut jumps = vec![0; writer.nodes.len()];
    writer.nodes.iter().flat_map(|node| &node.arms).filter_map(|arm| arm.target).for_each(|target| jumps[target] += 1);
    writer.is_inlined = jumps.iter().map(|&count| count == 1).collect();
    writer.sequence(&pieces, 0)?;
    Some((writer.declarations, writer.text))
}

impl Writer {
    /// The strongly connected components of `members` in topological order, each with whether it is
    /// cyclic. Jumps to the first member are left out.
    fn components(&self, members: &[usize]) -> Vec<(Vec<usize>, bool)> {
        let mut position = vec![None; self.nodes.len()];
        members.iter().enumerate().skip(1).for_each(|(index, &node)| position[node] = Some(index as u32));
        let edges: Vec<Vec<u32>> =
            members.iter().map(|&node| self.targets(node).filter_map(|target| position[target]).collect()).collect();
        let describe = |component: &[u32]| {
            let is_cyclic = component.len() > 1 || edges[component[0] as usize].contains(&component[0]);
            (component.iter().map(|&index| members[index as usize]).collect(), is_cyclic)
        };
        Components::new(&edges).iter().rev().map(describe).collect()
    }

    fn targets(&self, node: usize) -> impl Iterator<Item = usize> {
        self.nodes[node].arms.iter().filter_map(|arm| arm.target)
    }

    /// The nodes of a component that are jumped to from outside it.
    fn entries(&self, inside: &[usize]) -> Vec<usize> {
        let mut is_inside = vec![false; self.nodes.len()];
        inside.iter().for_each(|&node| is_inside[node] = true);
        let outside = (0..self.nodes.len()).filter(|&node| !is_inside[node]);
        let mut entries: Vec<usize> =
            outside.flat_map(|node| self.targets(node)).filter(|&target| is_inside[target]).collect();
        sort::unique(&mut entries);
        entries
    }

    /// Orders `members`, of which the first is the way in.
    fn arrange(&mut self, members: Vec<usize>, depth: usize) -> Option<Vec<Piece>> {
        let mut pieces = Vec::new();
        for (mut inside, is_cyclic) in self.components(&members) {
            if !is_cyclic {
                pieces.push(Piece::Node(inside[0]));
                continue;
            }
            let entries = self.entries(&inside);
            let header = if let [only] = entries[..] { only } else { self.add_dispatcher(&entries) };
            inside.retain(|&node| node != header);
            inside.insert(0, header);
            pieces.push(Piece::Loop((depth < MAX_NESTING).then(|| self.arrange(inside, depth + 1))??));
        }
        Some(pieces)
    }

    /// Sends every jump to the entries of a loop through a new node.
    ///
    /// The live values travel in an enum, as the compiler could not otherwise tell which are set.
    fn add_dispatcher(&mut self, entries: &[usize]) -> usize {
        let id = self.nodes.len();
        let mut dispatcher = Node { head: format!("match __entry{id}"), is_exhaustive: true, ..Node::default() };
        let (mut parameters, mut variants) = (String::new(), String::new());
        for &entry in entries {
            let live = self.nodes[entry].live.clone();
            let each = |prefix: &str| (0..live.len()).map(|at| format!("{prefix}{entry}_{at},")).collect::<String>();
            parameters += &each("T");
            variants += &format!("N{entry}({}),", each("T"));
            let code = live.iter().enumerate().map(|(at, variable)| format!("{variable} = __d{entry}_{at};")).collect();
            dispatcher.arms.push(Arm {
                pattern: format!("__Entry{id}::N{entry}({})", each("__d")),
                code,
                target: Some(entry),
            });
            for arm in self.nodes.iter_mut().flat_map(|node| &mut node.arms).filter(|arm| arm.target == Some(entry)) {
                arm.code += &format!("__entry{id} = __Entry{id}::N{entry}({});", live.join(","));
                arm.target = Some(id);
            }
        }
        self.declarations += &format!("enum __Entry{id}<{parameters}> {{ {variants} }} let mut __entry{id};");
        self.nodes.push(dispatcher);
        id
    }

    /// Writes each piece after a block that holds all those before it.
    fn sequence(&mut self, pieces: &[Piece], depth: usize) -> Option<()> {
        let later: Vec<&Piece> = pieces[1..].iter().filter(|piece| !self.is_inlined[piece.entry()]).collect();
        for piece in later.iter().rev() {
            _ = write!(self.text, "'__to{}: {{", piece.entry());
        }
        self.piece(&pieces[0], depth + later.len())?;
        for (index, piece) in later.iter().enumerate() {
            self.text += "}";
            self.piece(piece, depth + later.len() - index)?;
        }
        Some(())
    }

    fn piece(&mut self, piece: &Piece, depth: usize) -> Option<()> {
        let Piece::Loop(pieces) = piece else { return self.node(piece.entry(), depth) };
        _ = write!(self.text, "'__loop{}: loop {{", piece.entry());
        self.open_loops.push(piece.entry());
        self.sequence(pieces, depth + 1)?;
        self.open_loops.pop();
        self.text += "}";
        Some(())
    }

    fn node(&mut self, id: usize, depth: usize) -> Option<()> {
        let Node { head, mut arms, is_exhaustive, .. } = std::mem::take(&mut self.nodes[id]);
        // The arm for `_`, or else the one with the most patterns, goes last and takes the rest.
        sort::by_key(&mut arms, |arm| (arm.pattern.ends_with('_'), arm.pattern.matches('|').count()));
        match arms.last_mut() {
            Some(last) if !head.is_empty() && !is_exhaustive => last.pattern = "_".into(),
            Some(_) => {}
            None => arms.push(Arm { pattern: "_".into(), code: "__rt::unreachable();".into(), target: None }),
        }
        _ = write!(self.text, "{head} {{");
        for Arm { pattern, code, target } in arms {
            _ = write!(self.text, "{pattern} {} {{ {code}", if head.is_empty() { "" } else { "=>" });
            match target {
                Some(target) if self.is_inlined[target] => {
                    (depth < MAX_NESTING).then(|| self.node(target, depth + 1))??
                }
                Some(target) if self.open_loops.contains(&target) => _ = write!(self.text, "continue '__loop{target};"),
                Some(target) => _ = write!(self.text, "break '__to{target};"),
                None => {}
            }
            self.text += "}";
        }
        self.text += "}";
        (depth <= MAX_NESTING).then_some(())
    }
}
