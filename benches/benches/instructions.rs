//! Instruction counts, by iai-callgrind. Unlike times, they do not depend on the machine's load.

#![allow(missing_docs, reason = "the harness's macros make public items")]

use iai_callgrind::{library_benchmark, library_benchmark_group, main};
use pasl_benches::{Job, completion, hilbert_series, least_common_multiples, straightening};

/// Only the benchmark's own thread is counted, so it is made to do all the work.
fn on_this_thread(prepare: fn(u32) -> pasl::Result<Job>, side: u32) -> Job {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
    pool.use_current_thread().build_global().unwrap();
    prepare(side).unwrap()
}

#[library_benchmark(setup = on_this_thread)]
#[bench::straightening_5(straightening, 5)]
#[bench::straightening_6(straightening, 6)]
#[bench::least_common_multiples_4(least_common_multiples, 4)]
#[bench::least_common_multiples_5(least_common_multiples, 5)]
#[bench::completion_4(completion, 4)]
#[bench::completion_5(completion, 5)]
#[bench::hilbert_series_4(hilbert_series, 4)]
#[bench::hilbert_series_5(hilbert_series, 5)]
fn run(job: Job) -> usize {
    std::hint::black_box(job().unwrap())
}

library_benchmark_group!(name = determinantal; benchmarks = run);
main!(library_benchmark_groups = determinantal);
