//! A request over its field: what every command starts from, and the answer as it grows.

use std::sync::Arc;

use pasl_core::{Ambient, Budget, Error, Field, FreeModule, Polynomial, Ring};
use pasl_gb::{GroebnerBasis, Status};
use pasl_hilbert::HilbertSeries;
use pasl_ideal::Ideal;
use pasl_lt::LeadingTerms;
use pasl_plan::{Listing, Planner};
use pasl_problem::{Element, Failure, Input, Instance, List, in_each_position};
use pasl_syntax::Source;

use crate::answer::{Answer, Echo, Standing};
use crate::descriptor::{Operands, Setting};
use crate::outcome::Outcome;
use crate::request::{ModuleOrder, Request};

/// A request over its field.
pub(crate) struct Job<'a, F: Field> {
    pub(crate) request: &'a Request,
    /// The request's ring, under this job's budget.
    pub instance: Instance<F>,
    pub(crate) planner: Planner,
    pub(crate) answer: Answer,
    /// The series of the quotient by the ideal, if saturation found it on the way.
    pub(crate) series: Option<HilbertSeries>,
}

/// Where an ideal lives, the ideal, and the factors that must not vanish.
type Unsaturated<F> = (Ambient<F>, Ideal<F>, Vec<Polynomial<F>>);

/// The degrees of a free module's basis elements, if the request gives none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shifts {
    Zero,
    /// Those that make the generators homogeneous, if there are any.
    Homogenizing,
}

impl<'a, F: Field> Job<'a, F> {
    /// The start of the work. `instance` must be that of the request's ring.
    pub(crate) fn new(request: &'a Request, instance: &Instance<F>, budget: &Budget) -> Self {
        Self {
            request,
            instance: instance.in_ring(crate::parameters::ring_for(request, instance, budget)),
            planner: match request.takes(Setting::Method) {
                true => Planner::new(&request.options),
                false => Planner::new(&Default::default()),
            },
            answer: Answer::begin(request),
            series: None,
        }
    }

    pub(crate) fn finish(self, outcome: Outcome) -> Answer {
        Answer {
            outcome,
            methods: self.planner.methods(),
            ..self.answer
        }
    }

    pub(crate) fn ring(&self) -> &Ring<F> {
        self.instance.ring()
    }

    /// Names what the job does next, as it would follow "while".
    pub(crate) fn enter(&self, phase: &'static str) {
        self.ring().budget().enter(phase);
    }

    pub(crate) fn remark(&mut self, remark: impl Into<String>) {
        self.answer.remarks.push(remark.into());
    }

    /// The generators of the problem and of the request, as they were written.
    pub(crate) fn generators(&self) -> Result<List<F>, Failure> {
        self.enter("straightening the generators");
        self.extend(self.instance.generators()?, &self.request.generators)
    }

    pub(crate) fn read(&self, inputs: &[Input]) -> Result<List<F>, Failure> {
        self.enter("straightening the elements");
        self.extend(self.instance.read::<Source>([])?, inputs)
    }

    /// The request's elements, or if there are none its generators.
    pub(crate) fn operands(&self) -> Result<List<F>, Failure> {
        match &self.request.elements[..] {
            [] => self.generators(),
            elements => self.read(elements),
        }
    }

    fn extend(&self, mut list: List<F>, inputs: &[Input]) -> Result<List<F>, Failure> {
        let text = |input: &Input| match input {
            Input::Text(source) => Some(source.clone()),
            Input::Element(_) => None,
        };
        for run in inputs.chunk_by(|left, right| text(left).and(text(right)).is_some()) {
            let [Input::Element(element)] = run else {
                list.append(self.instance.read(run.iter().filter_map(text))?);
                continue;
            };
            element.require_ring(&self.request.ring)?;
            let place = Source::new(&format!("element {}", list.sources().len() + 1), "");
            self.assume_defined(element.polynomials(self.ring()));
            match element.polynomials(self.ring()) {
                [scalar] if !element.is_vector() => list.push_element(scalar.clone(), place),
                entries => list.push_vector(entries.to_vec(), place),
            }
        }
        if matches!(
            self.request.command.descriptor().operands,
            Operands::Generators
        ) {
            self.assume_leading(&list);
        }
        Ok(list)
    }

    /// The ideal or submodule that the command is about, and where it lives: in a free module if
    /// it or one of the `others` has a module element. The answer repeats both.
    ///
    /// It is saturated by what must not vanish.
    pub(crate) fn ideal(
        &mut self,
        others: &[&List<F>],
        shifts: Shifts,
    ) -> Result<(Ambient<F>, Ideal<F>), Failure> {
        let (space, ideal, factors) = self.unsaturated(others, shifts)?;
        let ideal = self.saturated(&space, ideal, &factors)?;
        Ok((space, ideal))
    }

    /// The [`ideal`](Self::ideal) of a command that needs a grading. If no shifts are given and
    /// none make the generators homogeneous, it looks for those of the reduced basis.
    pub(crate) fn graded_ideal(&mut self) -> Result<(Ambient<F>, Ideal<F>), Failure> {
        let (space, ideal) = self.ideal(&[], Shifts::Homogenizing)?;
        if space.module().is_none() || self.given_shifts().is_some() {
            return Ok((space, ideal));
        }
        let generators = ideal.generators(&space.ring)?;
        if generators.iter().all(|own| space.ring.is_homogeneous(own)) {
            return Ok((space, ideal));
        }
        let basis = pasl_gb::groebner_basis(&space.ring, &generators, &Default::default())?;
        let Some(shifts) = pasl_syzygy::homogenizing_shifts(&space.ring, basis.elements()) else {
            return Ok((space, ideal));
        };
        let graded = self.module(&shifts)?;
        let columns = space.columns(basis.elements())?;
        let moved = columns.iter().map(|entries| graded.element(entries));
        let ideal = Ideal::new(moved.collect::<Result<Vec<_>, _>>()?);
        self.answer.has_inferred_shifts = shifts.iter().any(|&shift| shift > 0);
        self.answer.shifts = Some(shifts);
        Ok((graded, ideal))
    }

    /// The same as `ideal` before saturation, with the factors, for a command that can do without it.
    pub(crate) fn unsaturated(
        &mut self,
        others: &[&List<F>],
        shifts: Shifts,
    ) -> Result<Unsaturated<F>, Failure> {
        let generators = self.generators()?;
        let rank = [&generators]
            .iter()
            .chain(others)
            .find_map(|list| list.rank());
        self.refuse_lone_group(&generators, others)?;
        [&generators]
            .iter()
            .chain(others)
            .for_each(|list| self.mind_parameters(list));
        let mut space =
            self.space(rank.or(self.instance.pasted_module().and_then(|module| module.rank)))?;
        if shifts == Shifts::Homogenizing
            && space.module().is_some()
            && self.given_shifts().is_none()
            && let Some(shifts) = pasl_syzygy::homogenizing_shifts(
                &space.ring,
                &self.elements_in(&space, &generators)?,
            )
        {
            self.answer.has_inferred_shifts = shifts.iter().any(|&shift| shift > 0);
            space = self.module(&shifts)?;
        }
        if space.module().is_some() {
            self.answer.shifts = Some(space.shifts());
            self.answer.module_order = Some(self.request.module_order);
        }
        let ideal = self.ideal_in(&space, &generators)?;
        let (space, ideal) = self.remembered(space, ideal);
        let factors = self.factors(&generators)?;
        self.answer.generators = Some(echo(generators));
        Ok((space, ideal, factors))
    }

    /// The shifts of the request, or else of a pasted script.
    pub(crate) fn given_shifts(&self) -> Option<&[u64]> {
        let pasted = || self.instance.pasted_module()?.shifts.as_deref();
        self.request.shifts.as_deref().or_else(pasted)
    }

    /// Other systems write a list of generators in braces, so one such group must not pass for a vector.
    fn refuse_lone_group(&self, generators: &List<F>, others: &[&List<F>]) -> Result<(), Failure> {
        let says_module = self.request.shifts.is_some()
            || self.instance.pasted_module().is_some()
            || self.request.module_order != ModuleOrder::default()
            || others.iter().any(|list| list.rank().is_some());
        match generators.lone_group() {
            Some(group) if !says_module => {
                let error =
                    group.error("this may be the generators of an ideal, or one module element");
                Err(error.with_hint("write ideal(f, g) for the ideal; for the submodule, give --shifts, such as --shifts 0,0").into())
            }
            _ => Ok(()),
        }
    }

    fn space(&self, rank: Option<usize>) -> Result<Ambient<F>, Failure> {
        if let Some(declared) = self.instance.pasted_module().and_then(|module| module.rank)
            && Some(declared) != rank
        {
            return Err(Failure::invalid(format!(
                "the script's module has rank {declared}, and its vectors have another length"
            )));
        }
        match (rank, self.given_shifts()) {
            (Some(rank), Some(shifts)) if shifts.len() != rank => Err(Failure::invalid(format!(
                "--shifts needs one degree for each of the {rank} entries of a module element, not {}",
                shifts.len()
            ))),
            (_, Some(shifts)) => self.module(shifts),
            (Some(rank), None) => self.module(&vec![0; rank]),
            (None, None) => Ok(Ambient::new(self.ring())),
        }
    }

    fn module(&self, shifts: &[u64]) -> Result<Ambient<F>, Failure> {
        let scalars = self.ring().algebra().clone();
        let module = match self.request.module_order {
            ModuleOrder::TermOverPosition => FreeModule::term_over_position(scalars, shifts)?,
            ModuleOrder::PositionOverTerm => FreeModule::position_over_term(scalars, shifts)?,
        };
        Ok(Ambient::new(&self.ring().with_algebra(Arc::new(module))))
    }

    /// The items of a list, each of which must live in `space`.
    pub(crate) fn elements_in(
        &self,
        space: &Ambient<F>,
        list: &List<F>,
    ) -> Result<Vec<Polynomial<F>>, Failure> {
        if space.module().is_none() {
            return Ok(list.elements()?);
        }
        let vectors = list.vectors(space.rank())?;
        let elements = vectors.iter().map(|entries| space.element(entries));
        Ok(elements.collect::<Result<_, _>>()?)
    }

    /// The ideal or submodule of `space` that a list generates. In a quotient ring it is the preimage,
    /// which holds the ring's relations.
    pub(crate) fn ideal_in(&self, space: &Ambient<F>, list: &List<F>) -> Result<Ideal<F>, Failure> {
        let ideal = match space.module() {
            Some(_) => Ideal::new(self.elements_in(space, list)?),
            None => list.ideal()?,
        };
        Ok(self.instance.with_relations(space, ideal)?)
    }

    /// Takes a preimage apart, for a command that works over the quotient ring: the ideal or
    /// submodule there, and the ring's relations. Any other ring has none.
    pub(crate) fn apart(
        &self,
        space: &Ambient<F>,
        preimage: Ideal<F>,
    ) -> Result<(Ideal<F>, Vec<Polynomial<F>>), Failure> {
        let Some(relations) = self.instance.relations() else {
            return Ok((preimage, Vec::new()));
        };
        let (all, relations) = (
            preimage.generators(&space.ring)?,
            relations.generators(self.ring())?,
        );
        let written = all.strip_suffix(&in_each_position(space, &relations)?[..]);
        let mut own = self
            .instance
            .normal_forms(&space.ring, written.unwrap_or(&all).to_vec())?;
        own.retain(|generator| written.is_some() || !generator.is_zero());
        Ok((Ideal::new(own), relations))
    }

    /// Vectors of scalars as an answer holds them. In a quotient ring their entries are normal forms.
    pub(crate) fn wrap_vectors(
        &self,
        vectors: Vec<pasl_core::Vector<F>>,
    ) -> Result<Vec<Element>, Failure> {
        let normal_form = |entry: &Polynomial<F>| {
            let forms = self.instance.normal_forms(self.ring(), vec![entry.clone()]);
            forms.map(|mut forms| forms.remove(0))
        };
        let wrap = |vector: pasl_core::Vector<F>| match self.instance.relations() {
            Some(_) => Ok(Element::sparse(
                &self.request.ring,
                vector.try_map(normal_form)?,
            )),
            None => Ok(Element::sparse(&self.request.ring, vector)),
        };
        vectors.into_iter().map(wrap).collect()
    }

    /// The other ideal of an operation as it was written, which the answer repeats.
    pub(crate) fn with(&mut self) -> Result<List<F>, Failure> {
        let other = self.read(&self.request.with)?;
        self.mind_parameters(&other);
        self.answer.with = Some(echo(other.clone()));
        Ok(other)
    }

    /// The algebra of leading terms that the problem names, for the ring or a free module over it.
    pub(crate) fn leading_terms(&self, ring: &Ring<F>) -> Result<Arc<dyn LeadingTerms>, Failure> {
        Ok(match self.instance.is_discrete() {
            true => pasl_lt::discrete(ring)?,
            false => pasl_presented::generic(ring)?,
        })
    }

    /// The same basis relative to that algebra. The answer takes its standing.
    pub(crate) fn convert(&mut self, basis: GroebnerBasis<F>) -> Result<GroebnerBasis<F>, Failure> {
        let found_in = basis.leading_ideal().monomials().leading_terms();
        let basis = if found_in.is_domain() && !self.instance.is_discrete() {
            basis
        } else {
            self.enter("converting the basis");
            basis.relative_to(self.leading_terms(basis.ring())?)?
        };
        self.stand(basis.status(), self.max_degree());
        Ok(basis)
    }

    pub(crate) fn max_degree(&self) -> Option<u64> {
        self.planner.options.completion.max_degree()
    }

    /// Records whether the outcome is whole and proved.
    pub(crate) fn stand(&mut self, status: Status, max_degree: Option<u64>) {
        self.answer.standing = Some(Standing {
            truncated: status.is_truncated,
            verified: !status.is_unverified,
            max_degree: max_degree.filter(|_| status.is_truncated),
        });
    }

    /// The same for a proved outcome that may have been cut at a degree.
    pub(crate) fn stand_cut_at(&mut self, degree: Option<u64>) {
        let mut status = Status::default();
        status.is_truncated = degree.is_some();
        self.stand(status, degree);
    }

    /// Blames the bound on degree for an answer that it left open.
    pub(crate) fn within_degree<T>(&self, answer: pasl_core::Result<T>) -> Result<T, Failure> {
        match answer {
            Err(Error::Unproved(reason)) if self.max_degree().is_some() => Err(
                Failure::DegreeBound(format!("{reason}: raise --max-degree")),
            ),
            answer => Ok(answer?),
        }
    }

    /// A basis as the whole result, relative to the problem's algebra of leading terms.
    pub(crate) fn basis_outcome(&mut self, basis: GroebnerBasis<F>) -> Result<Outcome, Failure> {
        let basis = self.convert(basis)?;
        Ok(Outcome::Basis {
            basis: self.wrap_basis(&basis)?,
        })
    }

    /// The elements of a basis, as an answer holds them. In a quotient ring, those are left out that
    /// lead as a relation does.
    pub(crate) fn wrap_basis(&self, basis: &GroebnerBasis<F>) -> Result<Vec<Element>, Failure> {
        let elements = match Ambient::new(basis.ring()).module() {
            Some(_) => self.wrap(basis.ring(), basis.elements()),
            None => Element::scalars(&self.request.ring, &basis.shared_elements()),
        };
        self.beside_basis(basis, elements)
    }

    /// Of one item for each element of a basis, those whose element [`wrap_basis`](Self::wrap_basis) keeps.
    pub(crate) fn beside_basis<T>(
        &self,
        basis: &GroebnerBasis<F>,
        mut items: Vec<T>,
    ) -> Result<Vec<T>, Failure> {
        if self.instance.relations().is_some() {
            let mut is_kept = self
                .instance
                .keeps_leading(basis.ring(), basis.elements())?
                .into_iter();
            items.retain(|_| is_kept.next() == Some(true));
        }
        Ok(items)
    }

    /// Elements of the job's ring, or of a free module over it, as an answer holds them.
    pub(crate) fn wrap(&self, ring: &Ring<F>, elements: &[Polynomial<F>]) -> Vec<Element> {
        let space = Ambient::new(ring);
        let wrap = |element: &Polynomial<F>| match space.module() {
            Some(_) => Element::vector(&self.request.ring, space.entries(element)),
            None => Element::scalar(&self.request.ring, element.clone()),
        };
        elements.iter().map(wrap).collect()
    }
}

pub(crate) fn echo<F: Field>(list: List<F>) -> Echo {
    let count = list.sources().len();
    let texts = Arc::new(move || list.texts());
    Echo { count, texts }
}
