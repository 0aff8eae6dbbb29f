//! Saves and restores frames, and works out what must stay known.

use lrgen_core::grammar::Symbol;
use lrgen_core::machine::Target;

use super::{Arm, Explorer, Path, Slot, Task};

impl Explorer<'_> {
    /// Goes on with a frame under the known stack. If a goto leads to items that do not reach into
    /// the frame, it may stay saved, and then all such frames share the code.
    pub(super) fn go_back(&mut self, number: usize, task: Task, mut path: Path) -> Option<Arm> {
        if let (Task::Goto(lhs, _), true) = (task, self.is_sharing) {
            let target = self.machine.rows[self.flow.frames[number].last()?.row? as usize].goto(lhs)?;
            if self.reach(target) == 1 {
                let task = self.enter(target, &mut path)?;
                return self.proceed(task, path);
            }
        }
        self.restore(number, &mut path);
        self.proceed(task, path)
    }

    /// Whether the frame can lie directly under `slots`, with the types that `task` needs.
    pub(super) fn fits_under(&self, number: usize, task: Task, slots: &[Slot]) -> bool {
        let frame = &self.flow.frames[number];
        let top = frame
            .last()
            .and_then(|top| top.row)
            .map(|row| &self.built.analysis.table.automaton[self.machine.rows[row as usize].origin]);
        let follows = top.is_none_or(|top| {
            let (next, known) = (slots[0].symbol.and_then(|symbol| top.successor(symbol)), slots[0].row);
            next.is_some_and(|next| known.is_none_or(|row| self.machine.rows[row as usize].origin == next))
        });
        let Task::Reduce(rule, _) = task else { return follows && top.is_some() };
        let rule = self.machine.rules[rule as usize];
        let wanted = self.grammar[rule.production].rhs.iter().rev().map(|&symbol| self.generator.stacks.of(symbol));
        let found = slots.iter().rev().chain(frame.iter().rev());
        // Without a routine, the one value may stand anywhere in the rule's productions.
        let values = |stacks: &mut dyn Iterator<Item = Option<usize>>| stacks.take(rule.length).collect::<Vec<_>>();
        let (wanted, found_stacks) = (values(&mut wanted.clone()), values(&mut found.clone().map(|slot| slot.stack)));
        let agree = if rule.routine.is_some() {
            wanted.starts_with(&found_stacks)
        } else {
            let (wanted, found): (Vec<_>, Vec<_>) =
                (wanted.iter().flatten().collect(), found_stacks.iter().flatten().collect());
            found == wanted || (found.is_empty() && found_stacks.len() < rule.length)
        };
        follows && agree && found.take(rule.length).all(|slot| slot.symbol.is_some())
    }

    /// Puts a frame's slots under those of a path that has just begun.
    fn restore(&self, number: usize, path: &mut Path) {
        let frame = &self.flow.frames[number];
        let values: Vec<Option<String>> =
            frame.iter().enumerate().map(|(at, slot)| slot.stack.map(|_| format!("__f{at}"))).collect();
        let extents: Vec<String> = (0..frame.len()).map(|at| format!("__g{at}")).collect();
        path.code = format!(
            "__height -= 1; {} let __rt::Some({}) = __rt::restore(__slots, __height) else {{ __rt::unreachable() }};",
            self.count_depth("-=", frame.len()),
            self.frame(number, &values, &extents)
        );
        path.slots.splice(..0, frame.iter().copied());
        path.values.splice(..0, values);
        path.extents.splice(..0, extents);
    }

    pub(super) fn save(&mut self, count: usize, path: &mut Path) {
        let (frame, frames): (Vec<Slot>, _) = (path.slots.drain(..count).collect(), &mut self.flow.frames);
        let number = frames.iter().position(|other| *other == frame).unwrap_or_else(|| {
            frames.push(frame);
            frames.len() - 1
        });
        let (values, extents): (Vec<_>, Vec<_>) =
            (path.values.drain(..count).collect(), path.extents.drain(..count).collect());
        path.code += &self.count_depth("+=", count);
        let limit = if self.generator.program.options.max_depth.is_some() { "!0" } else { "__TABLES.max_depth" };
        path.code += &format!(
            "if __height >= __slots.len() {{ __slots = __heap.grow(&mut __inline, &__LAYOUT, {limit}); }}
            let __rt::Some(__slot) = __slots.get_mut(__height) else {{ break '__stop __rt::Stop::TooDeep }};
            __rt::save(__slot, {number}, {}); __height += 1;",
            self.frame(number, &values, &extents)
        );
    }

    fn frame(&self, number: usize, values: &[Option<String>], extents: &[String]) -> String {
        let fields = values
            .iter()
            .zip(extents)
            .flat_map(|(value, extent)| value.iter().chain(self.generator.stacks.tracks_spans.then_some(extent)));
        format!("__Frame::F{number}({})", fields.map(|field| format!("{field},")).collect::<String>())
    }

    /// A limit of the user's own is kept exactly. The default is checked only when the stack grows.
    fn count_depth(&self, operator: &str, symbols: usize) -> String {
        self.generator.program.options.max_depth.map_or_else(String::new, |_| format!("__depth {operator} {symbols};"))
    }

    /// The dots of the kernel items of a row; with `for_goto`, only of those before a nonterminal.
    fn dots(&self, row: u32, for_goto: bool) -> impl Iterator<Item = usize> {
        let kernel = &self.built.analysis.table.automaton[self.machine.rows[row as usize].origin].kernel;
        let items = kernel.iter().map(|&item| self.grammar[item]);
        items
            .filter(move |item| !for_goto || matches!(item.next, Some(Symbol::Nonterminal(_))))
            .map(|item| item.dot as usize)
    }

    /// How many symbols the items at a target span.
    pub(super) fn reach(&self, target: Target) -> usize {
        match target {
            Target::State(row) => self.dots(row, false).max().unwrap_or(0),
            Target::Reduce(rule) => self.machine.rules[rule as usize].length,
        }
    }

    pub(super) fn forget_unread_rows(&self, slots: &mut [Slot]) {
        let top = slots.len() - 1;
        let mut is_read = vec![false; slots.len()];
        is_read[top] = true;
        for at in (0..=top).rev() {
            slots[at].row = slots[at].row.filter(|_| is_read[at]);
            for dot in slots[at].row.into_iter().flat_map(|row| self.dots(row, at < top)).filter(|&dot| dot <= at) {
                is_read[at - dot] = true;
            }
        }
    }
}
