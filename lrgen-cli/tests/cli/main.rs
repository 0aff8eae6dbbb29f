//! Runs the command as a user would.

mod check;
mod formats;
mod input;
mod parse;
mod random;
mod report;
mod textbook;
mod trace;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::NamedTempFile;

struct Output {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Output {
    /// Standard output, of a run that must have ended with `status`.
    #[track_caller]
    fn expect(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}\n{}", self.stderr))
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, message: &str) {
        assert!(self.status == status && self.stderr.contains(message), "status {}\n{}", self.status, self.stderr);
    }
}

/// The command, in the folder of the sample grammars.
fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lrgen"));
    command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grammars"));
    command.env_remove("CLICOLOR_FORCE");
    command
}

fn pipe_through(mut command: Command, input: &[u8]) -> Output {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly end without reading.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Output { status: output.status.code().unwrap_or_else(|| panic!("killed\n{stderr}")), stdout, stderr }
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

/// Runs a command line whose arguments have no blanks.
fn lrgen(line: &str) -> Output {
    feed(line, "")
}

fn feed(line: &str, input: impl AsRef<[u8]>) -> Output {
    pipe_through(command(&words(line)), input.as_ref())
}

/// A grammar in a temporary file.
struct Scratch(NamedTempFile);

impl Scratch {
    fn new(extension: &str, content: impl AsRef<[u8]>) -> Self {
        let mut file = NamedTempFile::with_suffix(format!(".{extension}")).unwrap();
        file.write_all(content.as_ref()).unwrap();
        Self(file)
    }

    /// Runs a verb and its options on the file.
    fn run(&self, line: &str) -> Output {
        self.feed(line, "")
    }

    fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Output {
        let mut arguments = words(line);
        arguments.insert(1, self.0.path().to_str().unwrap());
        pipe_through(command(&arguments), input.as_ref())
    }
}

/// Each command line, with all that it prints and its status.
fn transcript(lines: &[&str]) -> String {
    let show = |line: &&str| {
        let Output { status, stdout, stderr } = lrgen(line);
        format!("$ lrgen {line}\n{stdout}{stderr}(exit {status})\n")
    };
    lines.iter().map(show).collect::<Vec<_>>().join("\n")
}
