//! Linear expressions: sums of products in which at most one factor holds variables.

use num_traits::{One, Zero};

use super::numeral;
use super::parser::Parser;
use super::token::Kind;
use crate::model::{Diagnostic, Span, Var};
use crate::number::{NumberError, Rational, int};
use crate::read::limits;

/// Terms as they were written, so a variable may repeat.
#[derive(Clone, Debug, Default)]
pub(super) struct Expression {
    pub terms: Vec<(Var, Rational)>,
    pub constant: Rational,
}

impl Expression {
    pub fn of(var: Var) -> Self {
        Self { terms: vec![(var, Rational::one())], constant: Rational::zero() }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty() && self.constant.is_zero()
    }

    /// The variable, if the expression is that and nothing more.
    pub fn lone_variable(&self) -> Option<Var> {
        match self.terms.as_slice() {
            [(var, coefficient)] if coefficient.is_one() && self.constant.is_zero() => Some(*var),
            _ => None,
        }
    }

    pub fn scaled(mut self, factor: &Rational) -> Result<Self, Diagnostic> {
        for value in
            self.terms.iter_mut().map(|(_, value)| value).chain([&mut self.constant]).filter(|value| !value.is_zero())
        {
            *value = if value.is_one() { factor.clone() } else { &*value * factor };
            limits::check_computed(value)?;
        }
        Ok(self)
    }

    pub fn add(&mut self, other: Self) -> Result<(), Diagnostic> {
        self.terms.extend(other.terms);
        if !other.constant.is_zero() {
            self.constant += other.constant;
        }
        limits::check_computed(&self.constant)
    }
}

fn not_linear(what: &str, span: Span, hint: &str) -> Diagnostic {
    Diagnostic::error(format!("{what} is not linear")).at(span).with_hint(hint)
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Result<Expression, Diagnostic> {
        let mut sum = self.term()?;
        while self.kind(0).is_sign() && !self.at_dashes_and_label() {
            let start = self.start();
            if self.has_kinds(0, &[Kind::Minus, Kind::Open, Kind::Number, Kind::Close]) && self.kind(4).ends_line() {
                self.warn_of_label(self.token(1).span().start..self.token(3).span().end);
            }
            let term = self.term()?;
            sum.add(term).map_err(|error| error.at(self.since(start)))?;
        }
        Ok(sum)
    }

    fn signs(&mut self) -> bool {
        let mut negative = false;
        while self.kind(0).is_sign() {
            negative ^= self.kind(0) == Kind::Minus;
            self.at += 1;
            // A line that ends in a sign goes on, unless a heading or nothing follows.
            let next = (0..).find(|&offset| self.kind(offset) != Kind::Newline).unwrap_or(0);
            if self.kind(next) != Kind::End && self.heading(next).is_none() {
                self.at += next;
            }
        }
        negative
    }

    fn term(&mut self) -> Result<Expression, Diagnostic> {
        let follows_relation = self.previous().kind.relation().is_some();
        let mut negative = self.signs();
        let start = self.start();
        let mut product = self.factor()?;
        self.note_exponent(start);
        loop {
            let divides = self.eat(Kind::Over);
            let spelled_out = divides || self.eat(Kind::Times);
            if spelled_out {
                negative ^= self.signs();
            } else if !self.multiplies_unmarked(&product)? {
                break;
            }
            let (factor_start, is_bracket) = (self.start(), self.kind(0) == Kind::Open);
            let factor = self.factor()?;
            let is_lone = factor.terms.is_empty() || factor.lone_variable().is_some();
            if is_bracket
                && !spelled_out
                && is_lone
                && product.terms.is_empty()
                && self.kind(0).ends_line()
                && follows_relation
            {
                self.warn_of_label(self.since(factor_start));
            }
            let span = self.since(start);
            product = if divides {
                self.divided(product, &factor, self.since(factor_start))
            } else if factor.terms.is_empty() {
                product.scaled(&factor.constant)
            } else if product.terms.is_empty() {
                factor.scaled(&product.constant)
            } else if spelled_out {
                Err(not_linear("a product of variables", span.clone(), "each term must be a number times one variable"))
            } else {
                Err(not_linear(
                    "a product of variables",
                    span.clone(),
                    "put + or - between terms, commas in a list, _ between the words of a name, : after a label and # \
                     before a comment",
                ))
            }
            .map_err(|error| if error.span.is_none() { error.at(span) } else { error })?;
        }
        if negative { product.scaled(&int(-1)) } else { Ok(product) }
    }

    pub fn warn_of_label(&mut self, span: Span) {
        let warning = Diagnostic::warning("this bracket is read as part of the sum, not as the row's label");
        self.note_once(warning.at(span).with_hint("write a label as `name:` before the row, or a factor with *"));
    }

    /// `2e1` alone is 20, where someone may have meant twice `e1`, and `6e+4f` is 60000 times `f`.
    fn note_exponent(&mut self, start: usize) {
        let source = &self.text[self.since(start)];
        let has_exponent = self.previous().kind == Kind::Number && source.contains(['e', 'E']);
        let stands_alone = self.kind(0).is_sign() || self.kind(0).relation().is_some();
        let touches_name = self.kind(0) == Kind::Name && self.previous().touches(self.token(0));
        if has_exponent && (stands_alone || touches_name && source.contains(['+', '-'])) {
            let note = Diagnostic::exponent(source);
            self.note_once(
                note.at(self.since(start)).with_hint("if it is a multiple of a variable, put * before the e"),
            );
        }
    }

    /// Whether the next token is a factor that follows with no `*`.
    fn multiplies_unmarked(&self, so_far: &Expression) -> Result<bool, Diagnostic> {
        match self.kind(0) {
            Kind::Name => Ok(!self.at_keyword()),
            Kind::Quoted => Ok(true),
            Kind::Open => Ok(self.trailing_label().is_none()),
            Kind::Number | Kind::Fraction if so_far.terms.is_empty() && self.previous().kind == Kind::Number => {
                Err(Diagnostic::error("two numbers stand side by side")
                    .at(self.previous().span().start..self.token(0).span().end)
                    .with_hint(
                        "write a thousand as 1000 and one and a half as 3/2, and put each constraint on its own line",
                    ))
            }
            Kind::Fraction => Ok(true),
            _ => Ok(false),
        }
    }

    fn divided(&self, top: Expression, bottom: &Expression, span: Span) -> Result<Expression, Diagnostic> {
        if !bottom.terms.is_empty() {
            return Err(not_linear(
                "dividing by a variable",
                span,
                "multiply both sides by it, if it is known to be positive",
            ));
        }
        if bottom.constant.is_zero() {
            return Err(Diagnostic::from(NumberError::ZeroDenominator).at(span));
        }
        top.scaled(&bottom.constant.recip())
    }

    fn factor(&mut self) -> Result<Expression, Diagnostic> {
        let token = self.token(0);
        match token.kind {
            Kind::Number => Ok(Expression { terms: Vec::new(), constant: self.number()? }),
            Kind::Name | Kind::Quoted if self.heading(0).is_none_or(|length| length == 1) => {
                let var = self.variable(self.name(0), token.span())?;
                self.at += 1;
                Ok(Expression::of(var))
            }
            Kind::Open | Kind::Fraction => {
                self.depth += 1;
                if self.depth > limits::NESTING {
                    return Err(Diagnostic::limit(format!(
                        "brackets are nested more than {} deep, which is the limit",
                        limits::NESTING
                    ))
                    .at(token.span())
                    .with_hint("multiply some of them out"));
                }
                self.at += 1;
                let inner = if token.kind == Kind::Open {
                    self.bracketed(token.span())
                } else {
                    self.fraction(token.span().start)
                };
                self.depth -= 1;
                inner
            }
            _ => Err(self.unexpected("a number or a variable", "a term looks like 3x1, x2 or 1/2 x3")),
        }
    }

    fn bracketed(&mut self, opening: Span) -> Result<Expression, Diagnostic> {
        let inner = self.expression()?;
        if !self.eat(Kind::Close) {
            return Err(Diagnostic::error("this bracket is not closed")
                .at(opening)
                .with_hint("close it after the sum that it holds"));
        }
        Ok(inner)
    }

    fn fraction(&mut self, start: usize) -> Result<Expression, Diagnostic> {
        let (top, bottom) = (self.factor()?, self.factor()?);
        self.divided(top, &bottom, self.since(start))
    }

    fn number(&mut self) -> Result<Rational, Diagnostic> {
        let (source, span) = (self.source(0), self.token(0).span());
        self.at += 1;
        if self.decimal_commas && numeral::may_group_thousands(source, '.') {
            return Err(numeral::ambiguous_point(source).at(span));
        }
        let value = numeral::value(source).map_err(|error| error.at(span.clone()))?;
        if source.contains(',') {
            self.note_once(Diagnostic::note("a comma between digits is read as a decimal mark").at(span));
        }
        Ok(value)
    }
}
