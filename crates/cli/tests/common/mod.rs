//! A scratch folder to run the command in.
#![allow(dead_code)]

use serde_json::Value;
use std::fs;
use std::process::{Command, Output};
use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files
            .iter()
            .for_each(|(name, bytes)| fs::write(folder.0.path().join(name), bytes).unwrap());
        folder
    }

    /// A line of shell, in which `multanf` is the command under test.
    pub fn shell(&self, line: &str) -> Command {
        let own = option_env!("CARGO_BIN_EXE_multanf").or(option_env!("CARGO_BIN_EXE_multanf-mpi"));
        let built = std::path::Path::new(own.unwrap()).parent().unwrap();
        let mut command = Command::new("bash");
        let mut path = vec![built.to_owned()];
        path.extend(std::env::split_paths(&std::env::var_os("PATH").unwrap()));
        command
            .args(["-c", line])
            .current_dir(self.0.path())
            .env("PATH", std::env::join_paths(path).unwrap());
        command.env_remove("MULTANF_KERNEL");
        command
    }

    pub fn run(&self, line: &str) -> Output {
        self.shell(line).output().unwrap()
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        let output = self.run(line);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap().trim_end().into()
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Vec<Value> {
        self.ok(line).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn fails(&self, line: &str, cause: &str) {
        let output = self.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(1)
                && message.lines().count() == 1
                && message.contains(cause),
            "{line}: {}: {message}",
            output.status
        );
    }

    pub fn names(&self) -> Vec<String> {
        let mut names = Vec::from_iter(
            fs::read_dir(self.0.path())
                .unwrap()
                .map(|entry| entry.unwrap().file_name().into_string().unwrap()),
        );
        names.sort();
        names
    }
}
