//! Minimize cx subject to Ax = b and x >= 0, with the way back to the user's problem.

use std::collections::HashMap;

use num_traits::Zero;
use typed_index_collections::TiVec;

use super::{ByCon, ByRow, ByVar, Col, Con, Diagnostic, Problem, Row, Var, did_you_mean, names, quoted};
use crate::number::{Rational, Relation, negated_if};

/// What a column stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// A user's variable, or a part of one.
    Part(Var),
    Slack(Row),
    Surplus(Row),
    Artificial(Row),
    /// The single x0 that is taken from every row.
    Auxiliary,
}

impl Role {
    /// Whether the column must be zero in any true solution.
    pub fn is_artificial(self) -> bool {
        matches!(self, Self::Artificial(_) | Self::Auxiliary)
    }

    /// The row that an added column was added to.
    pub fn row(self) -> Option<Row> {
        match self {
            Self::Slack(row) | Self::Surplus(row) | Self::Artificial(row) => Some(row),
            Self::Part(_) | Self::Auxiliary => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub name: String,
    pub role: Role,
    /// Negated if the user maximizes.
    pub cost: Rational,
}

/// Where a row comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Constraint(Con),
    /// One of the two inequalities that stand for an equation.
    Half(Con, Relation),
    UpperBound(Var),
}

impl Origin {
    pub fn constraint(self) -> Option<Con> {
        match self {
            Self::Constraint(con) | Self::Half(con, _) => Some(con),
            Self::UpperBound(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub origin: Origin,
    pub negated: bool,
    /// After any negation, and before the slack made it an equation.
    pub relation: Relation,
    /// In column order, without zeros.
    pub terms: Vec<(Col, Rational)>,
    pub rhs: Rational,
    /// The column that is 1 here and 0 elsewhere. Together these hold B⁻¹ in every tableau.
    pub unit: Col,
}

/// How a user's variable is written in non-negative columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Substitution {
    Same(Col),
    /// x = lower + x'
    Shifted(Col, Rational),
    /// x = upper - x'
    Mirrored(Col, Rational),
    /// x = x' - x''
    Split(Col, Col),
    Fixed(Rational),
}

impl Substitution {
    /// Its columns, each with whether it is subtracted.
    pub fn parts(&self) -> impl Iterator<Item = (Col, bool)> + use<> {
        let (plus, minus) = match *self {
            Self::Same(col) | Self::Shifted(col, _) => (Some(col), None),
            Self::Mirrored(col, _) => (None, Some(col)),
            Self::Split(plus, minus) => (Some(plus), Some(minus)),
            Self::Fixed(_) => (None, None),
        };
        plus.map(|col| (col, false)).into_iter().chain(minus.map(|col| (col, true)))
    }

    /// The variable's value when its columns are zero.
    pub fn offset(&self) -> Rational {
        match self {
            Self::Shifted(_, offset) | Self::Mirrored(_, offset) | Self::Fixed(offset) => offset.clone(),
            Self::Same(_) | Self::Split(..) => Rational::zero(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct StandardForm {
    pub columns: TiVec<Col, Column>,
    pub rows: ByRow<Equation>,
    /// The objective's constant, negated if the user maximizes.
    pub constant: Rational,
    pub substitutions: ByVar<Substitution>,
    /// Rows were turned to start from slacks, not to make their right-hand sides non-negative.
    pub from_slacks: bool,
}

impl StandardForm {
    pub fn name(&self, col: Col) -> &str {
        &self.columns[col].name
    }

    pub fn is_artificial(&self, col: Col) -> bool {
        self.columns[col].role.is_artificial()
    }

    pub fn artificials(&self) -> impl Iterator<Item = Col> {
        self.columns.keys().filter(|&col| self.is_artificial(col))
    }

    pub fn column_with(&self, role: Role) -> Option<Col> {
        self.columns.position(|column| column.role == role)
    }

    pub fn column_named(&self, name: &str) -> Result<Col, Diagnostic> {
        let known = self.columns.iter().map(|column| column.name.as_str());
        names::find(name, known.clone()).map(Col).ok_or_else(|| {
            Diagnostic::error(format!("the tableau has no column {}", quoted(name)))
                .with_hint(did_you_mean(name, known))
        })
    }

    /// The column of another form of the problem that stands for the same thing.
    pub fn counterpart(&self, col: Col, other: &Self) -> Option<Col> {
        let role = self.columns[col].role;
        let same = |theirs: Role| match (role.row(), theirs.row()) {
            (Some(row), Some(their_row)) => {
                self.rows[row].origin == other.rows[their_row].origin && role.is_artificial() == theirs.is_artificial()
            }
            _ => role == theirs,
        };
        match role {
            Role::Part(var) => other
                .substitutions
                .get(var)?
                .parts()
                .nth(self.substitutions[var].parts().position(|(own, _)| own == col)?)
                .map(|(col, _)| col),
            _ => other.columns.position(|column| same(column.role)),
        }
    }

    /// Multiplies an equation by -1, all but its artificial.
    pub fn turn_round(&mut self, row: Row) {
        let equation = &mut self.rows[row];
        (equation.negated, equation.rhs) = (!equation.negated, -&equation.rhs);
        equation.terms.iter_mut().filter(|(col, _)| *col != equation.unit).for_each(|(_, value)| *value = -&*value);
    }

    /// Moves added columns, each from the first place of a pair to the second.
    pub fn move_columns(&mut self, moves: &HashMap<Col, Col>) {
        let moved = |col: Col| moves.get(&col).copied().unwrap_or(col);
        for (col, column) in self.columns.clone().into_iter_enumerated() {
            self.columns[moved(col)] = column;
        }
        for equation in &mut self.rows {
            equation.unit = moved(equation.unit);
            equation.terms.iter_mut().for_each(|(col, _)| *col = moved(*col));
            equation.terms.sort_by_key(|(col, _)| *col);
        }
    }

    /// The other half of a split variable.
    pub fn twin(&self, col: Col) -> Option<Col> {
        let Role::Part(var) = self.columns[col].role else { return None };
        match self.substitutions[var] {
            Substitution::Split(plus, minus) => Some(if col == plus { minus } else { plus }),
            _ => None,
        }
    }

    /// A direction in the columns, as one in the user's variables.
    pub fn direction(&self, steps: &TiVec<Col, Rational>) -> ByVar<Rational> {
        let change = |substitution: &Substitution| {
            substitution.parts().map(|(col, minus)| negated_if(minus, steps[col].clone())).sum()
        };
        self.substitutions.iter().map(change).collect()
    }

    /// Values of the columns, as a point in the user's variables.
    pub fn point(&self, values: &TiVec<Col, Rational>) -> ByVar<Rational> {
        let changes = self.direction(values).into_iter().zip(&self.substitutions);
        changes.map(|(change, substitution)| change + substitution.offset()).collect()
    }

    /// Multipliers of the rows, as multipliers of the user's constraints.
    pub fn multipliers(&self, problem: &Problem, of_rows: &ByRow<Rational>) -> ByCon<Rational> {
        let mut multipliers: ByCon<Rational> = vec![Rational::zero(); problem.constraints.len()].into();
        for (row, y) in self.rows.iter().zip(of_rows) {
            if let Some(con) = row.origin.constraint() {
                multipliers[con] += negated_if(row.negated, y.clone());
            }
        }
        multipliers
    }
}
