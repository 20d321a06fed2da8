//! Circuits as text and as source code.

mod source;

use crate::circuit::split_name;
use crate::{Circuit, Gate, Wire};
use multanf::Error;
use std::fmt::{self, Display, Formatter};

/// A form to write a circuit in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `T1 = A0 + A3`, with `x` for AND.
    #[default]
    Infix,
    /// `XOR t1 A0 A3`.
    Nist,
    /// Bristol Fashion.
    Bristol,
    /// A Verilog module named `circuit`.
    Verilog,
    /// A bit-sliced C function named `circuit`.
    C,
}

impl std::str::FromStr for Format {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "infix" => Ok(Self::Infix),
            "nist" => Ok(Self::Nist),
            "bristol" => Ok(Self::Bristol),
            "verilog" => Ok(Self::Verilog),
            "c" => Ok(Self::C),
            _ => Err(Error::Invalid(format!(
                "unknown format {name:?}; the formats are infix, nist, bristol, verilog, c"
            ))),
        }
    }
}

/// An array of wires in source code, or a value in Bristol Fashion.
struct Port<'a> {
    name: &'a str,
    width: usize,
}

/// Runs such as `A0 A1 A2` become arrays named by their letter. No other name from a file reaches
/// source code, where it might be a keyword: any other list is the one array `fallback`.
fn ports<'a>(names: &[&'a str], fallback: &'a str, taken: &[Port]) -> Vec<Port<'a>> {
    let mut ports = Vec::<Port>::new();
    for name in names {
        let is_free = |stem: &str| {
            stem.len() == 1
                && stem != "_"
                && ports.iter().chain(taken).all(|port| port.name != stem)
        };
        match split_name(name) {
            (stem, Some(0)) if is_free(stem) => ports.push(Port { name: stem, width: 1 }),
            (stem, index) => match ports.last_mut() {
                Some(port) if port.name == stem && index == Some(port.width) => port.width += 1,
                _ => return vec![Port { name: fallback, width: names.len() }],
            },
        }
    }
    ports
}

struct Written<'a>(&'a Circuit, Format);

impl Circuit {
    /// Returns the circuit in one of the formats.
    pub fn display(&self, format: Format) -> impl Display + '_ {
        Written(self, format)
    }

    fn output_names(&self) -> Vec<&str> {
        self.outputs.iter().map(|(name, _)| name.as_str()).collect()
    }

    fn ports(&self) -> [Vec<Port<'_>>; 2] {
        let inputs = ports(&Vec::from_iter(self.inputs.iter().map(String::as_str)), "in", &[]);
        let outputs = ports(&self.output_names(), "out", &inputs);
        [inputs, outputs]
    }

    /// Returns its size in words, such as "5 gates, 4 of them AND, depth 2".
    pub fn summary(&self) -> String {
        format!("{} gates, {} of them AND, depth {}", self.gates(), self.ands(), self.depth())
    }

    /// A name for each wire, and the outputs that are copies of another name.
    fn wire_names(&self, stem: &str) -> (Vec<String>, Vec<(&str, Wire)>) {
        let mut stem = stem.to_owned();
        while self
            .inputs
            .iter()
            .map(String::as_str)
            .chain(self.output_names())
            .any(|name| split_name(name).0 == stem)
        {
            stem.push('_');
        }
        let (mut names, mut copies, mut count) = (self.inputs.clone(), Vec::new(), 0);
        names.resize(self.inputs.len() + self.steps.len(), String::new());
        for (name, wire) in &self.outputs {
            match &mut names[*wire as usize] {
                own if own.is_empty() => own.clone_from(name),
                own if own != name => copies.push((name.as_str(), *wire)),
                _ => {}
            }
        }
        for name in names.iter_mut().filter(|name| name.is_empty()) {
            count += 1;
            *name = format!("{stem}{count}");
        }
        (names, copies)
    }

    fn write_infix(&self, f: &mut Formatter) -> fmt::Result {
        let (names, copies) = self.wire_names("T");
        writeln!(
            f,
            "{} gates\n{} inputs\n{}",
            self.gates(),
            self.inputs.len(),
            self.inputs.join(" ")
        )?;
        writeln!(f, "{} outputs\n{}\nbegin", self.outputs.len(), self.output_names().join(" "))?;
        let name = |wire: Wire| &names[wire as usize];
        for (target, gate) in names[self.inputs.len()..].iter().zip(&self.steps) {
            match *gate {
                Gate::And(a, b) => writeln!(f, "{target} = {} x {}", name(a), name(b)),
                Gate::Xor(a, b) => writeln!(f, "{target} = {} + {}", name(a), name(b)),
                Gate::Xnor(a, b) => writeln!(f, "{target} = {} # {}", name(a), name(b)),
                Gate::Not(a) => writeln!(f, "{target} = {} + ONE", name(a)),
                Gate::Constant(value) => {
                    writeln!(f, "{target} = {}", if value { "ONE" } else { "ZERO" })
                }
            }?;
        }
        copies.iter().try_for_each(|&(target, wire)| writeln!(f, "{target} = {}", name(wire)))?;
        writeln!(f, "end")
    }

    fn write_nist(&self, f: &mut Formatter) -> fmt::Result {
        let (names, copies) = self.wire_names("t");
        let ranges = |names: &[&str]| {
            let plain = |name: &str| {
                split_name(name).1.filter(|index| name == format!("{}{index}", split_name(name).0))
            };
            let follows = |a: &&str, b: &&str| {
                split_name(a).0 == split_name(b).0
                    && plain(a).is_some_and(|index| index.checked_add(1) == plain(b))
            };
            let range = |run: &[&str]| {
                if let [first, .., last] = run { format!("{first}:{last}") } else { run.concat() }
            };
            Vec::from_iter(names.chunk_by(follows).map(range)).join(" ")
        };
        let outputs = self.output_names();
        let is_output: foldhash::HashSet<&str> = outputs.iter().copied().collect();
        let all = Vec::from_iter(names.iter().map(String::as_str));
        let (inputs, inner) = all.split_at(self.inputs.len());
        let internal =
            Vec::from_iter(inner.iter().copied().filter(|name| !is_output.contains(name)));
        writeln!(f, "begin circuit multanf\n\n# {}\n", self.summary())?;
        writeln!(
            f,
            "Inputs: {}\nOutputs: {}\nInternal: {}",
            ranges(inputs),
            ranges(&outputs),
            ranges(&internal)
        )?;
        writeln!(f, "GateSyntax: GateName Output Inputs\n\nbegin SLP")?;
        let name = |wire: Wire| &names[wire as usize];
        for (target, gate) in inner.iter().zip(&self.steps) {
            match *gate {
                Gate::And(a, b) => writeln!(f, "AND {target} {} {}", name(a), name(b)),
                Gate::Xor(a, b) => writeln!(f, "XOR {target} {} {}", name(a), name(b)),
                Gate::Xnor(a, b) => writeln!(f, "XNOR {target} {} {}", name(a), name(b)),
                Gate::Not(a) => writeln!(f, "NOT {target} {}", name(a)),
                Gate::Constant(value) => writeln!(f, "EQUAL {target} {}", u8::from(value)),
            }?;
        }
        copies
            .iter()
            .try_for_each(|&(target, wire)| writeln!(f, "EQUAL {target} {}", name(wire)))?;
        writeln!(f, "end SLP\nend circuit")
    }

    fn write_bristol(&self, f: &mut Formatter) -> fmt::Result {
        // The outputs are the last wires. A gate writes straight to the first output that it is.
        let (first, mut own_output) = (self.inputs.len(), vec![None; self.steps.len()]);
        let mut copies = Vec::new();
        for (i, &(_, wire)) in self.outputs.iter().enumerate() {
            match (wire as usize).checked_sub(first) {
                Some(step) if own_output[step].is_none() => own_output[step] = Some(i),
                _ => copies.push((i, wire)),
            }
        }
        let gates = self.steps.len()
            + copies.len()
            + self.steps.iter().filter(|gate| matches!(gate, Gate::Xnor(..))).count();
        let first_output = first + gates - self.outputs.len();
        writeln!(f, "{gates} {}", first + gates)?;
        for ports in self.ports() {
            writeln!(
                f,
                "{}{}",
                ports.len(),
                String::from_iter(ports.iter().map(|port| format!(" {}", port.width)))
            )?;
        }
        writeln!(f)?;
        let (mut numbers, mut fresh) = (Vec::from_iter(0..first), first..);
        for (gate, output) in self.steps.iter().zip(own_output) {
            let out = output.map_or_else(|| fresh.next().unwrap_or(0), |i| first_output + i);
            let at = |wire: Wire| numbers[wire as usize];
            match *gate {
                Gate::And(a, b) => writeln!(f, "2 1 {} {} {out} AND", at(a), at(b)),
                Gate::Xor(a, b) => writeln!(f, "2 1 {} {} {out} XOR", at(a), at(b)),
                Gate::Xnor(a, b) => writeln!(
                    f,
                    "2 1 {} {} {sum} XOR\n1 1 {sum} {out} INV",
                    at(a),
                    at(b),
                    sum = fresh.next().unwrap_or(0)
                ),
                Gate::Not(a) => writeln!(f, "1 1 {} {out} INV", at(a)),
                Gate::Constant(value) => writeln!(f, "1 1 {} {out} EQ", u8::from(value)),
            }?;
            numbers.push(out);
        }
        copies.iter().try_for_each(|&(i, wire)| {
            writeln!(f, "1 1 {} {} EQW", numbers[wire as usize], first_output + i)
        })
    }
}

impl Display for Written<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.1 {
            Format::Infix => self.0.write_infix(f),
            Format::Nist => self.0.write_nist(f),
            Format::Bristol => self.0.write_bristol(f),
            Format::Verilog => self.0.write_verilog(f),
            Format::C => self.0.write_c(f),
        }
    }
}
