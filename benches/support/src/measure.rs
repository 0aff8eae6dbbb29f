//! CPU time and peak memory, which depend less on the machine's load than wall time does.

use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, WaitId, WaitIdOptions, waitid};
use rustix::time::{ClockId, clock_gettime};
use wait4::Wait4;

use crate::Result;

/// The CPU time that this thread has used so far.
pub fn thread_time() -> Duration {
    clock_gettime(ClockId::ThreadCPUTime).try_into().expect("CPU time is not negative")
}

/// What a child process did, and what it cost.
#[derive(Debug)]
pub struct Run {
    /// How it ended.
    pub status: ExitStatus,
    /// Whether it was killed for passing the time cap.
    pub timed_out: bool,
    /// User and system time, its own children's included.
    pub cpu: Duration,
    /// Time on the clock.
    pub wall: Duration,
    /// The largest resident set of the child or of any one of its children.
    pub peak_bytes: u64,
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
    command: String,
}

impl Run {
    /// Makes an unsuccessful exit an error that quotes the child.
    pub fn succeeded(self) -> Result<Self> {
        if self.status.success() {
            return Ok(self);
        }
        Err(format!("{} ended with {}\n{}", self.command, self.status, self.stderr).into())
    }
}

/// Runs a command to its end, or kills it after `cap` on the clock. The cap does not reach the child's children.
pub fn run(command: &mut Command, cap: Option<Duration>) -> Result<Run> {
    let name = format!("{command:?}");
    let start = Instant::now();
    let spawned = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.map_err(|error| format!("cannot run {name}: {error}"))?;
    let stdout = drain(child.stdout.take().expect("it is piped"));
    let stderr = drain(child.stderr.take().expect("it is piped"));
    let timed_out = match cap {
        Some(cap) => kill_at(&mut child, start + cap)?,
        None => false,
    };
    let used = child.wait4()?;
    Ok(Run {
        status: used.status,
        timed_out,
        cpu: used.rusage.utime + used.rusage.stime,
        wall: start.elapsed(),
        peak_bytes: used.rusage.maxrss,
        stdout: stdout.join().expect("reading does not panic")?,
        stderr: stderr.join().expect("reading does not panic")?,
        command: name,
    })
}

/// Reads a pipe on a thread, so that the child never blocks on it.
fn drain(mut pipe: impl Read + Send + 'static) -> thread::JoinHandle<io::Result<String>> {
    thread::spawn(move || {
        let mut bytes = Vec::new();
        pipe.read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    })
}

/// Waits for the child without reaping it, which would lose its usage. Returns whether it had to be killed.
fn kill_at(child: &mut Child, deadline: Instant) -> io::Result<bool> {
    let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    while waitid(WaitId::Pid(Pid::from_child(child)), peek)?.is_none() {
        if Instant::now() >= deadline {
            child.kill()?;
            return Ok(true);
        }
        thread::sleep(Duration::from_millis(2));
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_quotes_the_child() {
        let done = run(Command::new("sh").args(["-c", "echo out; echo $((6 * 7)) >&2; exit 3"]), None).unwrap();
        assert_eq!((done.stdout.as_str(), done.status.code(), done.timed_out), ("out\n", Some(3), false));
        assert!(done.peak_bytes > 100_000);
        assert!(done.succeeded().unwrap_err().to_string().ends_with("42\n"));
    }

    #[test]
    fn only_a_child_past_the_cap_is_killed() {
        let slow = run(Command::new("sleep").arg("600"), Some(Duration::from_millis(20))).unwrap();
        assert!(slow.timed_out && !slow.status.success());
        let quick = run(&mut Command::new("true"), Some(Duration::from_secs(600))).unwrap();
        assert!(!quick.timed_out && quick.status.success());
    }
}
