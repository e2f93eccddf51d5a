//! Wall time, by criterion.

use std::time::Duration;

use criterion::{BatchSize, BenchmarkId, Criterion, SamplingMode};
use pasl_benches::{Job, completion, hilbert_series, least_common_multiples, straightening};

type Prepare = fn(u32) -> pasl::Result<Job>;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    let families: [(&str, Prepare, _); 4] = [
        ("straightening", straightening, 4..=7),
        ("least_common_multiples", least_common_multiples, 2..=5),
        ("completion", completion, 2..=5),
        ("hilbert_series", hilbert_series, 3..=6),
    ];
    for (name, prepare, sides) in families {
        let mut group = criterion.benchmark_group(name);
        group.sampling_mode(SamplingMode::Flat);
        for side in sides {
            group.bench_function(BenchmarkId::from_parameter(side), |bencher| {
                let job = || prepare(side).unwrap();
                bencher.iter_batched(job, |job| job().unwrap(), BatchSize::PerIteration);
            });
        }
        group.finish();
    }
    criterion.final_summary();
}
