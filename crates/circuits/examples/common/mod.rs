//! The form in which a scheme's programs are stored.

use multanf_circuits::{Format, Scheme, XorProgram};

const SEED: u64 = 1;

/// Searches for the programs of T, R and E, and gives them as text in that order.
pub fn stored_programs(scheme: &Scheme, tries: usize) -> multanf::Result<String> {
    let (parts, products) = (scheme.top().columns(), scheme.top().rows());
    let mut text = String::new();
    for (name, matrix) in [("T", scheme.top()), ("R", scheme.main()), ("E", &scheme.extended())] {
        let program = XorProgram::search(matrix, SEED, tries)?;
        println!("{parts} parts, {products} products, {name}: {} gates", program.gates());
        text += &format!(
            "\n# {name} for {parts} parts\n{}",
            program.to_circuit().display(Format::Infix)
        );
    }
    Ok(text)
}
