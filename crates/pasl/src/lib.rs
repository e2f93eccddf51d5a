#![doc = include_str!("../README.md")]

pub use bideterminant::{Order, Tableaux, bracket, minor};
pub use pasl_check::{Verdict, verify};
pub use pasl_commands::{
    Answer, Argument, Command, Descriptor, Kind, Listener, ModuleOrder, Operands, Outcome,
    Parameter, Report, Request, Setting, Solved, Standing, answer,
};
pub use pasl_components::{Component, Primary, Variety, primary_decomposition};
pub use pasl_core::{
    BigInt, BigRational, Budget, Domain, Error, Field, FreeModule, GeneralField, Polynomial,
    Position, PrimeField, Progress, Rationals, Result, Ring, Symbol, Vector,
};
pub use pasl_families::Grading;
pub use pasl_gb::{GroebnerBasis, Series, Status, UniversalBasis, reference};
pub use pasl_hilbert::HilbertSeries;
pub use pasl_ideal::{Ideal, Memory, Partition};
pub use pasl_lt::{LeadingTerms, discrete};
pub use pasl_maps::{
    Kernel, Map, Options as MapOptions, Rees, SubalgebraBasis, rees_ideal, subalgebra_basis,
};
pub use pasl_objects::{AnyIdeal, RingMap};
pub use pasl_plan::{
    Listing, Options, Strategy, betti, check_basis, cofactors, ext, groebner_basis, hilbert_series,
    intersection, members, module_quotient, quotient, resolution, saturation, syzygies,
    universal_basis,
};
pub use pasl_presented::{Presentation, Presented, generic};
pub use pasl_problem::{
    AnyInstance, AnyRing, Block, Element, FORMAT_VERSION, Failure, Fraction, Header, Input,
    Instance, Lines, List, Matrix, Problem, Side, System, Term, Values, export,
};
pub use pasl_realize::{
    Details, FinalPolynomial, Identity, Question, Realizability, Realized, Realizer, Scheme,
    SchemeComponent, lines as matroid_lines, print_realized,
};
pub use pasl_report::{Format, Keys, Page, Value, json, keys};
pub use pasl_solve::{Form, Parametrization, Point};
pub use pasl_strata::{Characteristics, Configuration, Matroid, Realization};
pub use pasl_syntax::{Error as ReadError, Notation, Source, Style, SyntaxError};
pub use pasl_syzygy::{BettiTable, Ext, ExtModule, Resolution, Syzygies, homogenizing_shifts};
pub use pasl_theorems::Method;
