//! An installed SAT solver, run as a program that reads DIMACS and answers as the SAT competitions ask.

use crate::base::error::{Error, Result};
use crate::context::Context;
use crate::solve::clauses::Clauses;
use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// How often the caller is asked whether to stop.
const INTERVAL: Duration = Duration::from_millis(20);
/// A longer line of the solver's output is read in pieces. No solver's lines of values come near it.
const LONGEST_LINE: u64 = 1 << 26;

/// Whether a solver reads sums as `x` lines. Only its name can tell.
pub(super) fn reads_xor(program: &OsStr) -> bool {
    Path::new(program)
        .file_name()
        .is_some_and(|name| name.to_string_lossy().to_lowercase().contains("cryptominisat"))
}

/// A solver that is stopped when it is dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// What a solver has printed.
#[derive(Default)]
struct Answer {
    is_satisfiable: Option<bool>,
    /// The values of the first variables, as far as it gave them.
    values: Vec<Option<bool>>,
    /// The first line that is no comment and no part of an answer.
    stray: Option<String>,
}

impl Answer {
    fn read(output: impl Read, vars: usize) -> io::Result<Self> {
        let (mut answer, mut output, mut bytes) = (
            Self { values: vec![None; vars], ..Self::default() },
            BufReader::new(output),
            Vec::new(),
        );
        while output.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes)? > 0 {
            let line = String::from_utf8_lossy(&bytes);
            if answer.take_line(line.trim()).is_none() {
                answer.stray.get_or_insert_with(|| line.trim().chars().take(100).collect());
            }
            bytes.clear();
        }
        Ok(answer)
    }

    fn take_line(&mut self, line: &str) -> Option<()> {
        match line.split_once(char::is_whitespace).unwrap_or((line, "")) {
            ("" | "c", _) => {}
            ("s", "SATISFIABLE") => self.is_satisfiable = Some(true),
            ("s", "UNSATISFIABLE") => self.is_satisfiable = Some(false),
            ("v", literals) => {
                for literal in literals.split_whitespace() {
                    let literal: isize = literal.parse().ok()?;
                    let place = literal
                        .unsigned_abs()
                        .checked_sub(1)
                        .and_then(|variable| self.values.get_mut(variable));
                    place.into_iter().for_each(|value| *value = Some(literal > 0));
                }
            }
            _ => return None,
        }
        Some(())
    }
}

/// Runs a solver on some clauses. Returns the values of the first `vars` variables in a solution, or `None` if there is none.
pub(super) fn solve(
    program: &OsStr,
    clauses: &Clauses,
    vars: usize,
    context: &Context,
) -> Result<Option<Vec<bool>>> {
    let failed = |what: String| Error::Io(format!("the SAT solver {} {what}", program.display()));
    let (status, answer, complaint) = run(program, clauses.to_string(), vars, context)?
        .map_err(|error| failed(format!("cannot be run: {error}")))?;
    // By custom the status is 10 for a solution and 20 for none. Some solvers give 0 for both.
    let fits = |is_satisfiable| {
        [Some(0), Some(if is_satisfiable { 10 } else { 20 })].contains(&status.code())
    };
    match answer.is_satisfiable.filter(|&is_satisfiable| fits(is_satisfiable)) {
        Some(false) => Ok(None),
        // A solver may leave out the variables that no clause has.
        Some(true) => {
            Ok(Some(answer.values.into_iter().map(|value| value == Some(true)).collect()))
        }
        None => {
            let said = complaint
                .or(answer.stray)
                .map(|line| format!(", and printed {line:?}"))
                .unwrap_or_default();
            Err(failed(format!("gave no answer: it ended with {status}{said}")))
        }
    }
}

/// Gives a program its input, and returns its status, its answer and the first line of its standard error. The outer error is
/// a cancellation. The threads that serve its pipes end when those close, and are not waited for after a cancellation.
fn run(
    program: &OsStr,
    input: String,
    vars: usize,
    context: &Context,
) -> Result<io::Result<(ExitStatus, Answer, Option<String>)>> {
    let (sender, receiver) = mpsc::channel();
    let started = start(program).and_then(|mut running| {
        let Child { stdin, stdout, stderr, .. } = &mut running.0;
        let ((stdin, stdout), stderr) =
            stdin.take().zip(stdout.take()).zip(stderr.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let thread = std::thread::Builder::new;
        // A solver that stops reading is judged by what it prints.
        thread().spawn(move || _ = { stdin }.write_all(input.as_bytes()))?;
        let complaints =
            thread().spawn(move || Answer::read(stderr, 0).ok().and_then(|read| read.stray))?;
        thread().spawn(move || {
            _ = sender.send((Answer::read(stdout, vars), complaints.join().unwrap_or(None)))
        })?;
        Ok(running)
    });
    let mut running = match started {
        Ok(running) => running,
        Err(error) => return Ok(Err(error)),
    };
    let (answer, complaint) = loop {
        match receiver.recv_timeout(INTERVAL) {
            Ok(printed) => break printed,
            Err(RecvTimeoutError::Timeout) => context.check_cancelled()?,
            Err(RecvTimeoutError::Disconnected) => return Err(Error::Internal("a thread failed")),
        }
    };
    loop {
        // Ctrl-C reaches the solver too, and is then the reason that it gave no answer.
        context.check_cancelled()?;
        match running.0.try_wait().transpose() {
            Some(status) => return Ok(status.and_then(|status| Ok((status, answer?, complaint)))),
            None => std::thread::sleep(INTERVAL / 100),
        }
    }
}

/// Starts a solver with pipes for its three streams. On Linux it ends with this thread, even if the process is killed.
#[cfg_attr(target_os = "linux", allow(unsafe_code))]
fn start(program: &OsStr) -> io::Result<Running> {
    let mut command = Command::new(program);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    #[cfg(target_os = "linux")]
    // SAFETY: the call takes no lock and no memory, so it may run between fork and exec.
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(&mut command, || {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        });
    }
    command.spawn().map(Running)
}
