//! What `-o` does to the files around it.

mod common;

use common::Folder;
use std::io::Write;
use std::process::Stdio;

#[test]
#[cfg_attr(not(unix), ignore = "needs signals, links and modes")]
fn an_output_file_is_replaced_whole_or_not_at_all() {
    let folder = Folder::with(&[("bad", b"x0\n(\n"), ("old", b"x5\n")]);
    folder.fails("multanf expand bad -o old", "line 2");
    folder.fails("ulimit -f 1; multanf table x20 -o old", "cannot write old");
    for signal in ["INT", "TERM", "HUP", "QUIT", "XCPU", "ALRM", "USR1"] {
        // The command waits on its input, with its temporary file made, until the signal comes.
        let mut child = folder
            .shell("ulimit -c 0; exec env --default-signal multanf expand - -o old")
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let mut input = child.stdin.take().unwrap();
        input.write_all(&vec![b' '; 1 << 20]).unwrap();
        assert_eq!(folder.names().len(), 3);
        folder.ok(&format!("kill -{signal} {}", child.id()));
        assert_eq!(child.wait().unwrap().code(), None);
        assert_eq!(
            (folder.names(), folder.ok("cat old")),
            (vec!["bad".into(), "old".into()], "x5".into()),
            "{signal}"
        );
    }
}

#[test]
#[cfg_attr(not(unix), ignore = "needs signals, links and modes")]
fn links_and_open_files_are_written_through() {
    let folder = Folder::with(&[("old", b"x5\n")]);
    for (line, expected) in [
        (
            "chmod 640 old; ln -s old link; multanf mul old x1 -o link; cat old; stat -c %a old; readlink link",
            "x1*x5\n640\nold",
        ),
        (
            "mkdir d; ln -s ../new d/a; ln -s d/a b; multanf expand x0 -o b; cat new; readlink b",
            "x0\nd/a",
        ),
        (
            "{ echo a; multanf expand x0+x1+x2 -o /dev/stdout; echo b; } >f; cat f",
            "a\nx0 + x1 + x2\nb",
        ),
        (
            "ln -s /dev/fd/3 out; { echo a >&3; multanf expand x0 -o out; echo b >&3; } 3>f; cat f",
            "a\nx0\nb",
        ),
        ("multanf expand <(echo '(a + b)*b') --vars b,a", "b*a + b"),
        ("multanf expand x0 -o >(cat); wait $!; multanf expand x0 -o /dev/null", "x0"),
    ] {
        assert_eq!(folder.ok(line), expected, "{line}");
    }
    folder.fails("ln -s loop loop; multanf expand x0 -o loop", "symbolic links");
    folder.fails("multanf expand x0 -o /dev/fd/77", "cannot write");
}

#[test]
#[cfg_attr(not(unix), ignore = "needs signals, links and modes")]
fn owners_and_permissions_are_respected() {
    let folder = Folder::with(&[("old", b"x5\n"), ("theirs", b"x5\n")]);
    assert_eq!(folder.ok("chmod 6750 old; multanf expand x0 -o old; stat -c %a old"), "750");
    folder.fails("chmod 444 old; multanf expand x0 -o old", "ermission denied");
    if folder.ok("id -u") != "0" {
        return println!("NOT RUN: the checks on other users' files, which need root");
    }
    assert_eq!(
        folder.ok(
            "chown 1234:56 old; chmod 4750 old; multanf expand x0 -o old; stat -c '%u %g %a' old"
        ),
        "1234 56 750"
    );
    let as_user = "cp $(which multanf) .; chmod 777 .; chmod 644 theirs; setpriv --reuid 1234 --regid 56 --clear-groups ./multanf";
    folder.fails(&format!("{as_user} expand x0 -o theirs"), "ermission denied");
    assert_eq!(folder.ok("cat theirs"), "x5");
}

#[test]
fn gzip_in_and_out() {
    let folder = Folder::with(&[("like.bits", &[0x1f, 0x8b])]);
    for (line, expected) in [
        (
            "multanf mul a+b a -o p.txt.gz; gzip -dc p.txt.gz; multanf expand - <p.txt.gz",
            "a*b + a\na*b + a",
        ),
        ("cat p.txt.gz p.txt.gz >two; multanf expand two", "a*b + a\na*b + a"),
        (
            "multanf expand 'x0*x9' -o p.bits.gz; gzip -dc p.bits.gz | wc -c; multanf expand p.bits.gz",
            "128\nx0*x9",
        ),
        ("multanf table 'x0*x1' -o t.truth.gz; multanf anf t.truth.gz", "x0*x1"),
        (
            "multanf circuit build 2 -o m.nist.gz; multanf circuit anf m.nist.gz | tail -n 1",
            "C2 = A1*B1",
        ),
        ("multanf expand like.bits -o copy.bits; cmp like.bits copy.bits", ""),
    ] {
        assert_eq!(folder.ok(line), expected, "{line}");
    }
    folder.fails("head -c 20 p.txt.gz | multanf expand -", "gzip");
    folder.fails("multanf expand p.txt.gz --max-vars 1", "--max-vars");
    folder.fails("multanf expand x0 -o p.txt.xz", ".xz is not written");
}
