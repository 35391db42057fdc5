//! Builds the console with Node, if it is there, and lists its files for the admin to embed.
//!
//! A packaged crate has `console/dist` in place of the sources, and needs no Node.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

const SOURCES: &[&str] =
    &["package.json", "package-lock.json", "index.html", "tsconfig.json", "vite.config.ts", "src"];

fn main() -> io::Result<()> {
    let folder = |name| env::var_os(name).map(PathBuf::from).ok_or(io::ErrorKind::NotFound);
    let (console, out) = (folder("CARGO_MANIFEST_DIR")?.join("console"), folder("OUT_DIR")?);
    let built = if console.join("package.json").exists() {
        SOURCES.iter().for_each(|source| println!("cargo::rerun-if-changed=console/{source}"));
        build(&console, &out.join("console"))
    } else {
        println!("cargo::rerun-if-changed=console");
        Ok(console.join("dist"))
    };
    let table = built.and_then(|dist| table(&dist)).unwrap_or_else(|error| {
        error.to_string().lines().for_each(|line| println!("cargo::warning=the console is left out: {line}"));
        // Installing Node changes no source, so this is the way to ask for another try.
        println!("cargo::rerun-if-env-changed=REBUILD_CONSOLE");
        String::new()
    });
    fs::write(out.join("console.rs"), format!("&[{table}]"))
}

/// Works on a copy, because a build must leave the sources as they are.
fn build(console: &Path, copy: &Path) -> io::Result<PathBuf> {
    let (lock, installed) =
        (fs::read(console.join("package-lock.json"))?, copy.join("node_modules/installed.json"));
    fs::create_dir_all(copy)?;
    let _ = fs::remove_dir_all(copy.join("src"));
    SOURCES.iter().try_for_each(|source| copy_all(&console.join(source), &copy.join(source)))?;
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        npm(
            copy,
            &["ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"],
        )?;
        fs::write(installed, lock)?;
    }
    npm(copy, &["run", "build"])?;
    Ok(copy.join("dist"))
}

fn npm(folder: &Path, arguments: &[&str]) -> io::Result<()> {
    let output = Command::new("npm").args(arguments).current_dir(folder).output();
    let output = output
        .map_err(|error| io::Error::other(format!("it needs Node 20.19 or later, and npm ({error})")))?;
    if output.status.success() {
        return Ok(());
    }
    Err(io::Error::other(format!("npm {} failed\n{}", arguments[0], String::from_utf8_lossy(&output.stderr))))
}

fn copy_all(from: &Path, to: &Path) -> io::Result<()> {
    if !from.is_dir() {
        return fs::copy(from, to).map(drop);
    }
    fs::create_dir_all(to)?;
    fs::read_dir(from)?
        .try_for_each(|entry| entry.and_then(|entry| copy_all(&entry.path(), &to.join(entry.file_name()))))
}

/// Rust source: each file's path from the site's root, and its bytes.
fn table(dist: &Path) -> io::Result<String> {
    let assets =
        fs::read_dir(dist.join("assets"))?.map(|entry| Ok(Path::new("assets").join(entry?.file_name())));
    let mut table = String::new();
    for file in assets.chain([io::Result::Ok("index.html".into())]) {
        let file = file?;
        let _ = write!(table, "({file:?}, include_bytes!({:?})),", dist.join(&file));
    }
    Ok(table)
}
