//! A module of leading terms: one copy of an algebra of leading terms for each position.

use std::sync::Arc;

use pasl_core::{Algebra, Budget, FreeModule, Monomial, Result};

use crate::LeadingTerms;

pub(crate) struct Module {
    algebra: Arc<dyn Algebra>,
    free: FreeModule,
    scalars: Arc<dyn LeadingTerms>,
}

impl Module {
    pub(crate) fn new(
        algebra: Arc<dyn Algebra>,
        free: FreeModule,
        scalars: Arc<dyn LeadingTerms>,
    ) -> Self {
        Self {
            algebra,
            free,
            scalars,
        }
    }

    fn join_all(&self, monomials: &[Monomial], position: Option<usize>) -> Result<Vec<Monomial>> {
        monomials
            .iter()
            .map(|monomial| self.free.join(monomial, position))
            .collect()
    }
}

impl LeadingTerms for Module {
    fn algebra(&self) -> &Arc<dyn Algebra> {
        &self.algebra
    }

    fn budget(&self) -> &Budget {
        self.scalars.budget()
    }

    fn product(&self, left: &Monomial, right: &Monomial) -> Result<Option<Monomial>> {
        let ((left, first), (right, second)) = (self.free.split(left), self.free.split(right));
        if first.and(second).is_some() {
            return Ok(None);
        }
        let product = self.scalars.product(&left, &right)?;
        product
            .map(|product| self.free.join(&product, first.or(second)))
            .transpose()
    }

    fn divide(&self, multiple: &Monomial, divisor: &Monomial) -> Result<Option<Monomial>> {
        if self.free.position(multiple) != self.free.position(divisor) {
            return Ok(None);
        }
        let quotient = self
            .scalars
            .divide(&self.free.split(multiple).0, &self.free.split(divisor).0)?;
        quotient
            .map(|quotient| self.free.join(&quotient, None))
            .transpose()
    }

    fn least_common_multiples(&self, left: &Monomial, right: &Monomial) -> Result<Vec<Monomial>> {
        let ((left, position), (right, other)) = (self.free.split(left), self.free.split(right));
        if position != other {
            return Ok(Vec::new());
        }
        self.join_all(
            &self.scalars.least_common_multiples(&left, &right)?,
            position,
        )
    }

    fn annihilators(&self, monomial: &Monomial) -> Result<Vec<Monomial>> {
        self.join_all(
            &self.scalars.annihilators(&self.free.split(monomial).0)?,
            None,
        )
    }

    fn colon(&self, generators: &[&Monomial], by: &Monomial) -> Result<Vec<Monomial>> {
        self.colon_up_to(generators, by, u64::MAX)
    }

    fn colon_within(
        &self,
        generators: &[&Monomial],
        by: &Monomial,
        max_degree: u64,
        is_inside: &dyn Fn(&Monomial) -> bool,
    ) -> Result<Vec<Monomial>> {
        let beside = generators
            .iter()
            .filter(|generator| self.free.shares_position(generator, by));
        let by = self.free.split(by).0;
        let scalars: Vec<Monomial> = beside
            .map(|generator| self.free.split(generator).0)
            .collect();
        let quotients =
            self.scalars
                .colon_up_to(&scalars.iter().collect::<Vec<_>>(), &by, max_degree)?;
        let mut quotients = self.join_all(&quotients, None)?;
        quotients.retain(|quotient| !is_inside(quotient));
        Ok(quotients)
    }

    fn is_domain(&self) -> bool {
        self.scalars.is_domain()
    }

    fn pairs_suffice(&self) -> bool {
        self.scalars.pairs_suffice()
    }

    fn first_multiples(&self, monomial: &Monomial) -> Result<Vec<Monomial>> {
        let (scalar, position) = self.free.split(monomial);
        self.join_all(&self.scalars.first_multiples(&scalar)?, position)
    }

    fn adds_vectors(&self) -> bool {
        self.scalars.adds_vectors()
    }
}
