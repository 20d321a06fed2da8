//! `cpu`.

use crate::output::{Output, value};
use anyhow::Result;
use multanf::{Caches, Context, Kernel};
use std::io::Write;

pub fn name() -> String {
    #[cfg(target_arch = "x86_64")]
    if let Some(brand) = raw_cpuid::CpuId::new().get_processor_brand_string() {
        return brand.as_str().trim().into();
    }
    std::env::consts::ARCH.into()
}

fn features() -> Vec<&'static str> {
    #[cfg(target_arch = "x86_64")]
    let all = {
        macro_rules! detect {
            ($($name:tt),*) => { [$(($name, std::arch::is_x86_feature_detected!($name))),*] };
        }
        let invariant = raw_cpuid::CpuId::new()
            .get_advanced_power_mgmt_info()
            .is_some_and(|info| info.has_invariant_tsc());
        [
            &detect!("ssse3", "avx2", "avx512f", "avx512bw", "avx512vbmi", "gfni")[..],
            &[("invariant-tsc", invariant)],
        ]
        .concat()
    };
    #[cfg(target_arch = "aarch64")]
    let all = [("neon", std::arch::is_aarch64_feature_detected!("neon"))];
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let all: [(&str, bool); 0] = [];
    all.into_iter().filter_map(|(name, present)| present.then_some(name)).collect()
}

pub fn run(context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let (caches, selected) = (Caches::detect(), context.kernel().name());
    if out.json {
        let available = Vec::from_iter(Kernel::available().map(Kernel::name));
        return Ok(out.record([
            ("cpu", value(name())),
            ("features", value(features())),
            ("l1", value(caches.l1)),
            ("l2", value(caches.l2)),
            ("threads", value(context.threads())),
            ("kernel", value(selected)),
            ("available", value(available)),
        ])?);
    }
    writeln!(out, "cpu       {}\nfeatures  {}", name(), features().join(" "))?;
    writeln!(
        out,
        "caches    L1 {} KiB, L2 {} KiB\nthreads   {}\nkernels",
        caches.l1 >> 10,
        caches.l2 >> 10,
        context.threads()
    )?;
    for &name in Kernel::NAMES {
        let state = if name == selected {
            "selected"
        } else {
            name.parse::<Kernel>().map_or("not available", |_| "available")
        };
        writeln!(out, "  {name:13}{state}")?;
    }
    Ok(())
}
