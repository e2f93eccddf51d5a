//! One degree or one content of a quotient, for `basis` and `hilbert`.

use pasl_core::{Ambient, Field, Monomial};
use pasl_elements::Content;
use pasl_ideal::Ideal;
use pasl_problem::Failure;

use crate::descriptor::{Kind, Parameter};
use crate::job::Job;

pub(crate) const CONTENT: Parameter = Parameter::new(
    "content",
    Kind::Text("COUNTS"),
    "How often each column occurs, such as 1,1,2; for a matrix, 1,1;1,0,1 gives the rows and the columns",
);

impl<F: Field> Job<'_, F> {
    /// The standard monomials of the request's content, and of this degree if there is one.
    pub(crate) fn content<'r>(
        &self,
        space: &'r Ambient<F>,
        degree: Option<u64>,
    ) -> Result<Option<Content<'r, F>>, Failure> {
        let Some(text) = self.request.text(CONTENT) else {
            return Ok(None);
        };
        if space.module().is_some() {
            return Err(Failure::invalid(
                "--content takes an ideal, not a submodule",
            ));
        }
        let list = |list: &str| {
            let counts = list
                .split([',', ' ', '(', ')', '[', ']', '{', '}'])
                .filter(|count| !count.is_empty());
            counts.map(str::parse).collect::<Result<Vec<u64>, _>>()
        };
        let lists = text
            .split([';', '|'])
            .map(list)
            .collect::<Result<Vec<_>, _>>();
        let lists = lists.map_err(|_| {
            Failure::invalid("--content takes whole numbers, such as 1,1,2 or 1,1;1,0,1")
        })?;
        Ok(Some(Content::new(&space.ring, &lists, degree)?))
    }

    /// Those of a content that are outside the leading ideal, and whether the ideal is graded by content
    /// that far. If it is not, their number depends on the order. The answer takes their standing.
    pub(crate) fn outside(
        &mut self,
        mut content: Content<F>,
        ideal: &Ideal<F>,
    ) -> Result<(Vec<Monomial>, bool), Failure> {
        let (all, ring) = (content.monomials()?, self.ring().clone());
        let degree = all
            .iter()
            .map(|monomial| ring.algebra().degree(monomial))
            .max();
        let (basis, is_enough) =
            self.planner
                .basis_for_degree(&ring, ideal, degree.unwrap_or(0))?;
        let mut status = basis.status();
        status.is_truncated &= !is_enough;
        self.stand(status, self.max_degree());
        let mut outside = Vec::new();
        for monomial in all {
            ring.budget().check()?;
            if !basis.leading_ideal().monomials().contains(&monomial)? {
                outside.push(monomial);
            }
        }
        let is_graded = basis.elements().iter().all(|own| content.grades(own));
        Ok((outside, is_graded))
    }
}
