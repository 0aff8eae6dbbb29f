//! Where things are.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::{Result, run};

/// The root of the repository.
pub fn repo_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this crate is two folders below the root")
}

/// The folder of real yacc grammars: `$LRGEN_CORPUS`, or else `../shared/corpus` from the root.
pub fn corpus() -> Result<PathBuf> {
    let folder = env::var_os("LRGEN_CORPUS").map_or_else(|| repo_root().join("../shared/corpus"), PathBuf::from);
    folder
        .canonicalize()
        .map_err(|error| format!("no corpus at {} ({error}); set LRGEN_CORPUS", folder.display()).into())
}

/// A folder for generated files, under `benches/target`. It is created if need be, and never emptied.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = repo_root().join("benches/target/scratch").join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Builds the `lrgen` command, optimised, and returns its path.
pub fn lrgen_command() -> Result<PathBuf> {
    let target = repo_root().join("target");
    let mut cargo = Command::new("cargo");
    cargo.current_dir(repo_root()).args(["build", "--release", "--package", "lrgen-cli", "--target-dir"]).arg(&target);
    run(&mut cargo, None)?.succeeded()?;
    Ok(target.join("release/lrgen"))
}
