//! Problems that a course works in place of the one that was set. Work on one of them is marked as such.

use num_traits::{Signed, Zero};

use super::{Marker, Marking, Mistake, recognise};
use crate::analysis::dual::Dual;
use crate::model::{Problem, StandardForm};
use crate::number::{Relation, negated_if};
use crate::read::work::{self, Work};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Restatement {
    /// A row such as `x2 >= 1` goes, and the variable is measured from there.
    Shifted,
    /// The objective's constant stays out of the tableaux, to be added at the end.
    NoConstant,
    /// The dual is solved, and the answer read from its objective row.
    Dual,
}

fn shifted(problem: &Problem) -> Option<Problem> {
    let mut shifted = problem.clone();
    shifted.constraints.retain(|row| {
        let [(var, coefficient)] = &row.terms[..] else { return true };
        let variable = &mut shifted.variables[*var];
        let is_floor = row.relation == Relation::AtLeast && coefficient.is_positive();
        let floor = Some(&row.rhs / coefficient).filter(|_| is_floor && variable.upper.is_none());
        let is_bound = floor > variable.lower;
        if is_bound {
            variable.lower = floor;
        }
        !is_bound
    });
    (shifted.constraints.len() < problem.constraints.len()).then_some(shifted)
}

fn without_constant(problem: &Problem, form: &StandardForm) -> Option<Problem> {
    let constant = negated_if(problem.sense.is_max(), form.constant.clone());
    (!constant.is_zero()).then(|| Problem { constant: &problem.constant - constant, ..problem.clone() })
}

impl Marker {
    fn restatements(&self) -> &[(Restatement, Self)] {
        self.restatements.get_or_init(|| {
            let problem = self.problem();
            let problems = [
                (Restatement::Shifted, shifted(problem)),
                (Restatement::NoConstant, without_constant(problem, &self.solution.working.form)),
                (Restatement::Dual, (!problem.constraints.is_empty()).then(|| Dual::of(problem).problem)),
            ];
            let marker = |problem: Option<Problem>| Self::with_styles(&problem?, self.styles.clone(), self.rule).ok();
            problems.into_iter().filter_map(|(how, problem)| Some((how, marker(problem)?))).collect()
        })
    }

    /// The markings of the work under each restatement whose first tableau it has. `as_set` is `text` as it
    /// reads for the problem that was set.
    pub(super) fn restated(&self, text: &str, as_set: &Work) -> impl Iterator<Item = Marking> {
        self.restatements().iter().filter_map(move |(how, other)| {
            let mut work = work::read(text, &other.vocabulary).ok()?;
            // The answer is still one to the problem that was set.
            let own = Some(as_set).filter(|own| {
                let mut values = own.answer.iter().flat_map(|answer| &answer.values);
                *how == Restatement::NoConstant && own.answer.as_ref().is_some_and(|answer| !answer.values.is_empty())
                    || *how == Restatement::Dual && values.any(|(name, _)| self.vocabulary.is_variable(name))
            });
            // What is unbounded for the dual is infeasible for the primal, and a bare verdict could be about either.
            work.answer.take_if(|answer| own.is_some() || *how == Restatement::Dual && answer.values.is_empty());
            let mut marking = recognise::best_marking(other, work).ok()?;
            // A mistake outside the tableaux is told in terms of the problem that was set.
            let is_astray = |mistake: &Mistake| mistake.is_of_setup() || mistake.table.is_none();
            if marking.tables.is_empty() || marking.mistakes.iter().any(is_astray) {
                return None;
            }
            // After a slip the answer can only be judged from the tableaux, and those are another problem's.
            if !marking.mistakes.is_empty() {
                let values = own.into_iter().flat_map(|own| &own.answer).flat_map(|answer| &answer.values);
                marking.unread.extend(values.map(|(name, _)| name.clone()));
            } else if let Some(own) = own {
                let answer = recognise::best_marking(self, Work { tables: Vec::new(), ..own.clone() }).ok()?;
                (marking.mistakes, marking.answer, marking.unread) = (answer.mistakes, answer.answer, answer.unread);
                (marking.shows, marking.next) = (None, answer.next);
            }
            Some(Marking { restated: Some((*how, other.problem().clone())), ..marking })
        })
    }
}
