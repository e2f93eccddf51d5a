//! Every phase stops at a bound. No job among the phases could finish, so a missed bound hangs the test.

use std::process::Command;
use std::time::Duration;

use itertools::Itertools;
use pasl::{AnyInstance, Budget, Error, Options, Problem, ReadError, Strategy};

type Job = fn(Budget) -> Result<(), ReadError>;

fn series(text: &str, options: &Options, budget: Budget) -> Result<(), ReadError> {
    let problem = Problem::parse(text)?.with_budget(budget);
    problem.hilbert_series(options).map(drop)
}

/// Random binomials in the brackets of a large Grassmannian.
fn hard_ideal(field: &str) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut bracket = || random.choose_multiple(1..=9, 3).iter().join(",");
    let mut generator = |number| format!("{number}*[{}]^2 - [{}]^2", bracket(), bracket());
    let generators = (1..=16).map(&mut generator).join(", ");
    format!("ring grassmannian(3,9)\nfield {field}\nideal {generators}")
}

fn completing(strategy: Strategy) -> Options {
    let options = Options::default().without_shortcuts().without_symmetry();
    options.with_strategy(strategy)
}

fn least_common_multiples(budget: Budget) -> Result<(), ReadError> {
    let diagonal = |start| (start..=20).step_by(2).map(|i| format!("({i}|{i})^9"));
    let text = format!("{}, {}", diagonal(1).join("*"), diagonal(2).join("*"));
    let problem = Problem::parse(text)?.with_ring("matrix(20,20)");
    let AnyInstance::Rational(instance) = problem.instance()? else {
        unreachable!("QQ is the default field");
    };
    let elements = instance.generators()?.elements()?;
    let leading_terms = pasl_lt::generic(&instance.ring().with_budget(budget))?;
    let [f, g] = [0, 1].map(|index| elements[index].leading_monomial().unwrap());
    Ok(leading_terms.least_common_multiples(f, g).map(drop)?)
}

const PHASES: &[(&str, Job)] = &[
    ("a power", |budget| {
        let text = "ring polynomial(a,b,c,d,e,f)\nideal (a + b + c + d + e + f + 1)^100000";
        series(text, &Options::default(), budget)
    }),
    ("straightening", |budget| {
        let nested = (1..=40).map(|i| format!("[{i},{}]", 81 - i)).join("*");
        let text = format!("ring grassmannian(2,80)\nideal {nested}");
        series(&text, &Options::default(), budget)
    }),
    ("listing generators", |budget| {
        let text = "ring matrix(16,16)\nideal permanents(15)";
        series(text, &Options::default(), budget)
    }),
    ("expanding minors", |budget| {
        let text = "ring matrix(5,5)\nideal (12345|12345)^100 - (1|1)";
        series(text, &completing(Strategy::Ambient), budget)
    }),
    ("least common multiples", least_common_multiples),
    ("a structure theorem", |budget| {
        let text = "ring matrix(40,40)\nideal minors(20)^50";
        series(text, &Options::default(), budget)
    }),
    ("native completion", |budget| {
        series(&hard_ideal("32003"), &completing(Strategy::Native), budget)
    }),
    ("ambient completion", |budget| {
        series(&hard_ideal("32003"), &completing(Strategy::Ambient), budget)
    }),
    ("completion over QQ", |budget| {
        series(&hard_ideal("QQ"), &Options::default(), budget)
    }),
];

fn assert_all_stop(budget: impl Fn() -> Budget, is_expected: impl Fn(&Error) -> bool) {
    for (phase, job) in PHASES {
        match job(budget()) {
            Err(ReadError::Arithmetic(error)) if is_expected(&error) => {}
            other => panic!("{phase} ended with {other:?}"),
        }
    }
}

#[test]
fn every_phase_stops_at_the_time_limit() {
    assert_all_stop(
        || Budget::default().with_timeout(Duration::from_millis(100)),
        |error| matches!(error, Error::TimeLimit { .. }),
    );
}

/// The limit is on the whole process, so the test starts itself again for each phase.
#[test]
fn every_phase_stops_at_the_memory_limit() {
    const VARIABLE: &str = "PASL_TEST_PHASE";
    if let Ok(wanted) = std::env::var(VARIABLE) {
        let (phase, job) = PHASES.iter().find(|(phase, _)| *phase == wanted).unwrap();
        return assert_outgrows_its_memory(phase, *job);
    }
    // The theorem takes time, but next to no memory.
    for (phase, _) in PHASES
        .iter()
        .filter(|(phase, _)| *phase != "a structure theorem")
    {
        let mut test = Command::new(std::env::current_exe().unwrap());
        test.args(["--exact", "bounds::every_phase_stops_at_the_memory_limit"]);
        test.env("RAYON_NUM_THREADS", "2");
        let output = test.env(VARIABLE, phase).output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(report.contains("ok. 1 passed"), "{phase}: {report}");
    }
}

/// The limit leaves room to read and solve a small problem, so only the job's own growth passes it.
fn assert_outgrows_its_memory(phase: &str, job: Job) {
    let small = |budget: Budget| {
        let text = "ring grassmannian(2,5)\nideal [12]^2 - [34]^2, [15]^2 - 3*[23]^2";
        for strategy in [Strategy::Native, Strategy::Ambient] {
            series(text, &completing(strategy), budget.clone()).unwrap();
        }
    };
    let within = |megabytes: u64| Budget::default().with_max_memory(megabytes << 20);
    small(Budget::default());
    let held = (1..).find(|&size| within(size).reserve(0).is_ok()).unwrap();
    small(within(held + 4));
    match job(within(held + 4)) {
        Err(ReadError::Arithmetic(Error::MemoryLimit { progress, .. })) => {
            assert!(progress.is_some() || !phase.contains("completion"));
        }
        other => panic!("{phase} ended with {other:?}"),
    }
}

#[test]
fn every_phase_can_be_cancelled_from_another_thread() {
    let cancelled_soon = || {
        let budget = Budget::default();
        let handle = budget.clone();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(50));
            handle.cancel();
        });
        budget
    };
    assert_all_stop(cancelled_soon, |error| *error == Error::Cancelled);
}

#[test]
fn a_completion_that_is_cancelled_at_any_step_gives_no_answer() {
    for field in ["32003", "QQ"] {
        for degree in 1..=3 {
            let budget = Budget::default();
            let handle = budget.clone();
            let budget = budget.with_observer(move |progress| {
                if progress.degree >= degree {
                    handle.cancel();
                }
            });
            let fano = "[124], [235], [346], [457], [156], [267], [137]";
            let text = format!("ring grassmannian(3,7)\nfield {field}\nideal {fano}");
            let error = series(&text, &completing(Strategy::Native), budget.clone()).unwrap_err();
            assert!(matches!(error, ReadError::Arithmetic(Error::Cancelled)));
            assert!(budget.progress().is_some_and(|at| at.degree >= degree));
        }
    }
}
