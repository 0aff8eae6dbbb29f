//! Louden's TINY language: the built-in lexer, a generated tree, and an interpreter that walks it.
//!
//! It prints a program's tree and runs it. Each `read` takes the next NUMBER.
//!
//! ```sh
//! cargo run --example tiny                        # factorial.tiny, on 10
//! cargo run --example tiny -- [FILE] [NUMBER…]
//! ```

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

const FACTORIAL: &str = include_str!("factorial.tiny");

lrgen::grammar! {
    %skip r"\s+" r"\{[^}]*\}";
    %regex name: &'s str = "[A-Za-z]+";
    %regex number: i64 = "[0-9]+";
    %describe name "a name";
    %describe number "a number";
    // The interpreter recurses. Chains of operators are lists, so only nesting makes the tree deep.
    %max_depth 500;

    Block -> $(Statement)";"+ %as Of;
    Statement
        -> if Test then Block $(else Block)? end
         | repeat Block until Test
         | name ":=" Sum %as Assign
         | read name
         | write Sum;

    Test -> Sum < Sum | Sum = Sum;
    Sum -> Term $(AddOp Term)* %as Of;
    Term -> Factor $(MulOp Factor)* %as Of;
    Factor -> number | name | (Sum) %as Group;
    AddOp -> + | -;
    MulOp -> * | /;
}

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const OVERFLOW: &str = "the number does not fit in 64 bits";

struct Interpreter<'s, W> {
    /// One that was never set is 0.
    variables: HashMap<&'s str, i64>,
    input: std::vec::IntoIter<i64>,
    output: W,
}

impl<'s, W: Write> Interpreter<'s, W> {
    fn block(&mut self, Block::Of(statements): &Block<'s>) -> Outcome {
        statements.iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement<'s>) -> Outcome {
        match statement {
            Statement::If(test, then, _) if self.test(test)? => self.block(then)?,
            Statement::If(_, _, Some(otherwise)) => self.block(otherwise)?,
            Statement::If(_, _, None) => {}
            Statement::Repeat(body, test) => loop {
                self.block(body)?;
                if self.test(test)? {
                    break;
                }
            },
            Statement::Assign(name, sum) => {
                self.variables.insert(name, self.sum(sum)?);
            }
            Statement::Read(name) => {
                self.variables.insert(name, self.input.next().ok_or("no number is left to read")?);
            }
            Statement::Write(sum) => {
                let value = self.sum(sum)?;
                writeln!(self.output, "{value}")?;
            }
        }
        Ok(())
    }

    fn test(&self, test: &Test<'s>) -> Outcome<bool> {
        Ok(match test {
            Test::Lt(left, right) => self.sum(left)? < self.sum(right)?,
            Test::Eq(left, right) => self.sum(left)? == self.sum(right)?,
        })
    }

    fn sum(&self, Sum::Of(first, rest): &Sum<'s>) -> Outcome<i64> {
        rest.iter().try_fold(self.term(first)?, |left, (operator, term)| match (operator, self.term(term)?) {
            (AddOp::Plus, right) => Ok(left.checked_add(right).ok_or(OVERFLOW)?),
            (AddOp::Minus, right) => Ok(left.checked_sub(right).ok_or(OVERFLOW)?),
        })
    }

    fn term(&self, Term::Of(first, rest): &Term<'s>) -> Outcome<i64> {
        rest.iter().try_fold(self.factor(first)?, |left, (operator, factor)| match (operator, self.factor(factor)?) {
            (MulOp::Star, right) => Ok(left.checked_mul(right).ok_or(OVERFLOW)?),
            (MulOp::Slash, 0) => Err("division by zero".into()),
            (MulOp::Slash, right) => Ok(left.checked_div(right).ok_or(OVERFLOW)?),
        })
    }

    fn factor(&self, factor: &Factor<'s>) -> Outcome<i64> {
        match factor {
            Factor::Number(value) => Ok(*value),
            Factor::Name(name) => Ok(self.variables.get(name).copied().unwrap_or(0)),
            Factor::Group(sum) => self.sum(sum),
        }
    }
}

fn interpret(program: &Block<'_>, input: Vec<i64>, output: impl Write) -> Outcome {
    Interpreter { variables: HashMap::new(), input: input.into_iter(), output }.block(program)
}

fn run(mut arguments: Vec<String>) -> Outcome {
    if arguments.is_empty() {
        arguments.push("10".into());
    }
    let text = if arguments[0].parse::<i64>().is_ok() {
        FACTORIAL.to_owned()
    } else {
        let path = arguments.remove(0);
        std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?
    };
    let input = arguments.iter().map(|word| word.parse().map_err(|_| format!("`{word}` is not a number")));
    let input = input.collect::<Result<_, _>>()?;
    let program = Parser::parse_str(&text)?;
    writeln!(io::stdout(), "{program:#}\n")?;
    interpret(&program, input, io::stdout())
}

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into());
    run(arguments.collect())
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(text: &str, input: &[i64]) -> String {
        let mut output = Vec::new();
        match Parser::parse_str(text).map_err(Box::from).and_then(|it| interpret(&it, input.to_vec(), &mut output)) {
            Ok(()) => String::from_utf8(output).unwrap(),
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn the_factorial_program_runs() {
        let results = [-1, 0, 5, 20, 21].map(|number| written(FACTORIAL, &[number]));
        assert_eq!(results, ["0\n", "1\n", "120\n", "2432902008176640000\n", OVERFLOW]);
    }

    #[test]
    fn operators_bind_as_in_arithmetic() {
        assert_eq!(written("if 1 = 2 then write 0 end; write 20 - 8 / 2 / 2 - (1 + unset) * 3", &[]), "15\n");
    }

    #[test]
    fn the_tree_is_drawn_with_its_names() {
        let tree = Parser::parse_str("read x").unwrap();
        assert_eq!(format!("{tree:#}"), "Block\n└── Statement\n    ├── read\n    └── name \"x\"");
    }

    #[test]
    fn mistakes_are_errors() {
        assert_eq!(written("read x;\nx = 1", &[]), "expected `:=`, found `=` at line 2, column 3");
        assert_eq!(written("read x", &[]), "no number is left to read");
        assert_eq!(written("write 1 / 0", &[]), "division by zero");
    }

    #[test]
    fn length_and_depth_never_overflow_the_stack() {
        assert_eq!(written(&format!("write 0{}", "+1".repeat(100_000)), &[]), "100000\n");
        let nested = |depth| written(&format!("write {}1{}", "(".repeat(depth), ")".repeat(depth)), &[]);
        assert_eq!(nested(490), "1\n");
        assert!(nested(100_000).contains("nests too deeply"));
    }
}
