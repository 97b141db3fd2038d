//! Markdown that GitHub, VS Code and pandoc all read: pipe tables and inline maths, nothing else.

use unicode_width::UnicodeWidthStr;

use super::{Attachment, RenderOptions, Renderer, mathml, plain, svg, tex_math};
use crate::document::{Align, Block, Cell, Figure, Grid, Inline, Line, Mark, Math, Matrix, Text};

/// Where pictures go.
pub(crate) enum Figures {
    /// Into the text as SVG, which GitHub would not show.
    Inline,
    /// Into files named after the stem. `count` have been written before.
    Beside { stem: String, count: usize },
}

pub(crate) struct Markdown {
    options: RenderOptions,
    pub uses_mathml: bool,
    /// The level of the heading that all this stands under, if it is part of a larger text.
    pub under: Option<usize>,
    pub figures: Figures,
    attachments: Vec<Attachment>,
    started: bool,
}

/// Text that no renderer will take for markup.
fn escaped(words: &str) -> String {
    let mut out = String::with_capacity(words.len());
    let mut rest = words.chars().peekable();
    while let Some(c) = rest.next() {
        let next = rest.peek().copied().unwrap_or(' ');
        let inside_word = out.ends_with(char::is_alphanumeric) && next.is_alphanumeric();
        match c {
            '<' if next.is_whitespace() || next == '=' || next == '-' && out.ends_with(' ') => {}
            '_' if inside_word => {}
            // GitHub finds maths after it has removed backslashes, and pandoc may read `\[` as maths.
            '$' => {
                out += "<span>\\$</span>";
                continue;
            }
            ':' if next.is_alphanumeric() && !out.is_empty() => out.push('\\'),
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '|' | '&' | '~' | '^' | '#' | '@' | '{' => out.push('\\'),
            _ => {}
        }
        out.push(c);
    }
    out
}

/// Keeps the start of a paragraph from opening a list, a quotation or a title block.
fn guarded(line: String) -> String {
    let marker = line.trim_start_matches('(').trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let at = line.len() - marker.len();
    let enumerates = at > 0 && marker.starts_with(['.', ')']) && (marker.len() == 1 || marker[1..].starts_with(' '));
    if enumerates {
        format!("{}\\{marker}", &line[..at])
    } else if line.starts_with(['>', '%', ':', '='])
        || line.starts_with(['-', '+']) && !line[1..].starts_with(char::is_alphanumeric)
    {
        format!("\\{line}")
    } else {
        line
    }
}

impl Markdown {
    pub fn new(options: RenderOptions) -> Self {
        Self {
            options,
            uses_mathml: false,
            under: None,
            figures: Figures::Inline,
            attachments: Vec::new(),
            started: false,
        }
    }

    fn tex(&self, formula: &Math) -> Option<String> {
        tex_math::math(formula, self.options, |_| None).filter(|_| !self.options.plain_math && !self.uses_mathml)
    }

    fn figure(&mut self, figure: &Figure) -> String {
        let picture = svg::element(&[figure], false);
        let Figures::Beside { stem, count } = &mut self.figures else {
            return format!("<figure>\n{picture}</figure>\n");
        };
        *count += 1;
        let name = if *count == 1 { format!("{stem}.svg") } else { format!("{stem}-{count}.svg") };
        let link: String = name
            .bytes()
            .map(|byte| {
                if byte.is_ascii_alphanumeric() || b"-._".contains(&byte) {
                    char::from(byte).to_string()
                } else {
                    format!("%{byte:02X}")
                }
            })
            .collect();
        self.attachments.push((name, picture));
        format!("![{}]({link})\n", escaped(&plain::text(&figure.description, self.options)))
    }

    fn math(&self, formula: &Math) -> String {
        if self.uses_mathml {
            return mathml::math(formula, self.options, false);
        }
        self.tex(formula).map_or_else(|| escaped(&plain::math(formula, self.options)), |tex| format!("${tex}$"))
    }

    fn text(&self, text: &Text) -> String {
        let part = |inline: &Inline| match inline {
            Inline::Words(words) => escaped(words),
            Inline::Strong(words) => format!("**{}**", escaped(words)),
            Inline::Code(code) if code.contains(['`', '|']) => escaped(code),
            Inline::Code(code) => format!("`{code}`"),
            Inline::Math(formula) => self.math(formula),
        };
        text.0.iter().map(part).collect()
    }

    fn cell(&self, cell: &Cell) -> String {
        let tex = if let [Inline::Math(formula)] = &cell.text.0[..] { self.tex(formula) } else { None };
        let (before, after) = plain::marks(cell.mark, self.options.ascii);
        match (cell.mark, tex) {
            (Mark::Pivot, Some(tex)) => format!("$\\boxed{{{tex}}}$"),
            (Mark::StarredPivot, Some(tex)) => format!("${{{tex}}}^{{\\ast}}$"),
            (Mark::Pivot, None) if self.uses_mathml => {
                format!("<span style=\"border:2px solid;padding:0.2em 0.3em\">{}</span>", self.text(&cell.text))
            }
            (Mark::Pivot, None) => format!("**[{}]**", self.text(&cell.text)),
            (Mark::Wrong, _) => format!("{} **(wrong)**", self.text(&cell.text)),
            _ => format!("{before}{}{}", self.text(&cell.text), escaped(after)),
        }
    }

    fn grid(&self, grid: &Grid, out: &mut String) {
        let blank = (grid.head == 0).then(|| vec![Cell::default(); grid.align.len()]);
        self.table(&blank.iter().chain(&grid.rows).collect::<Vec<&Vec<Cell>>>(), &grid.align, out);
    }

    fn system(&self, lines: &[Line], out: &mut String) {
        if let [line] = lines
            && line.label.is_empty()
        {
            let whole = line.whole();
            *out += &self
                .tex(&whole)
                .map_or_else(|| format!("{}\n", guarded(self.math(&whole))), |tex| format!("$${tex}$$\n"));
            return;
        }
        let rows = lines.iter().map(|line| vec![Cell::new(&line.label), Cell::new(line.whole())]);
        self.table(
            &[vec![Cell::default(); 2]].into_iter().chain(rows).collect::<Vec<Vec<Cell>>>(),
            &[Align::Left; 2],
            out,
        );
    }

    /// A matrix in TeX needs `\\`, which GitHub mangles, so each is a table under its name.
    fn matrices(&self, matrices: &[Matrix], out: &mut String) {
        if self.uses_mathml {
            let all: Vec<String> = matrices.iter().map(|matrix| mathml::matrix(matrix, self.options)).collect();
            return *out += &format!("{}\n", all.join(" &#8195; "));
        }
        for (at, matrix) in matrices.iter().enumerate() {
            let mut rows: Vec<Vec<Cell>> = matrix.rows.iter().map(|row| row.iter().map(Cell::new).collect()).collect();
            let columns = rows.first().map_or(1, Vec::len).max(1);
            rows.insert(0, vec![Cell::new(&matrix.name)]);
            rows.iter_mut().for_each(|row| row.resize(columns, Cell::default()));
            *out += if at > 0 { "\n" } else { "" };
            self.table(&rows, &vec![Align::Right; columns], out);
        }
    }

    /// Padded, so that the source reads as a table too. The first row is the head.
    fn table(&self, rows: &[impl AsRef<[Cell]>], align: &[Align], out: &mut String) {
        let written: Vec<Vec<String>> =
            rows.iter().map(|row| row.as_ref().iter().map(|cell| self.cell(cell)).collect()).collect();
        // Pandoc shares the page out by the dashes, so they follow what is shown and not its source.
        let dashes = |(column, align): (usize, &Align)| {
            let shown =
                rows.iter().map(|row| plain::cell(&row.as_ref()[column], self.options).width()).max().unwrap_or(0);
            let dashes = "-".repeat(shown.min(60) + 2);
            if *align == Align::Left { format!(":{dashes}") } else { format!("{dashes}:") }
        };
        let rule: Vec<String> = align.iter().enumerate().map(dashes).collect();
        let lines = || written.iter().take(1).chain([&rule]).chain(written.iter().skip(1));
        let width = |column: usize| lines().map(|line| line[column].width()).max().unwrap_or(0).min(60);
        let widths: Vec<usize> = (0..align.len()).map(width).collect();
        for line in lines() {
            for ((cell, width), align) in line.iter().zip(&widths).zip(align) {
                let padding = " ".repeat(width.saturating_sub(cell.width()));
                *out +=
                    &if *align == Align::Left { format!("| {cell}{padding} ") } else { format!("| {padding}{cell} ") };
            }
            *out += "|\n";
        }
    }
}

impl Renderer for Markdown {
    fn block(&mut self, block: &Block, out: &mut String) {
        if std::mem::replace(&mut self.started, true) {
            out.push('\n');
        }
        let level = self.under.map_or(2, |under| under + 1);
        let heading = |level: usize, text: &Text| format!("{} {}\n", "#".repeat(level.clamp(1, 6)), self.text(text));
        match block {
            Block::Title(text) => {
                *out += &heading(self.under.map_or(1, |_| level), text);
                self.under = self.under.map(|_| level);
            }
            Block::Heading(text) => *out += &heading(level, text),
            Block::Subheading(text) | Block::Step(_, text) => *out += &heading(level + 1, text),
            Block::Figure(figure) => *out += &self.figure(figure),
            Block::Paragraph(text) => *out += &format!("{}\n", guarded(self.text(text))),
            Block::List(items) => items.iter().for_each(|item| *out += &format!("- {}\n", guarded(self.text(item)))),
            Block::System(lines) => self.system(lines, out),
            Block::Grid(grid) => self.grid(grid, out),
            Block::Matrices(matrices) => self.matrices(matrices, out),
        }
    }

    fn attachments(&mut self) -> Vec<Attachment> {
        std::mem::take(&mut self.attachments)
    }
}
