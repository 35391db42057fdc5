//! Draws requests per CPU second as an SVG bar chart.

use std::fmt::{self, Write};

const WIDTH: usize = 720;
const ROW: usize = 20;
const GAP: usize = 12;
const TOP: usize = 44;
/// Where the bars start, and the length of the longest.
const AXIS: f64 = 250.0;
const LONGEST: f64 = 390.0;

pub(crate) struct Bar {
    pub(crate) case: String,
    pub(crate) server: String,
    pub(crate) value: f64,
    pub(crate) ours: bool,
}

/// It has its own background: an image cannot tell whether the page around it is light or dark.
pub(crate) fn draw(bars: &[Bar]) -> Result<String, fmt::Error> {
    let highest = bars.iter().map(|bar| bar.value).fold(1.0, f64::max);
    let (mut rows, mut y) = (String::new(), TOP);
    for group in bars.chunk_by(|one, next| one.case == next.case) {
        writeln!(rows, r#"<text x="16" y="{}" font-weight="bold">{}</text>"#, y + 12, group[0].case)?;
        for Bar { server, value, ours, .. } in group {
            let (length, baseline) = (value / highest * LONGEST, y + 12);
            let colour = if *ours { "#0b6bcb" } else { "#9aa4af" };
            writeln!(rows, r#"<text x="{}" y="{baseline}" text-anchor="end">{server}</text>"#, AXIS - 8.0)?;
            writeln!(rows, r#"<rect x="{AXIS}" y="{y}" width="{length:.1}" height="15" fill="{colour}"/>"#)?;
            let (x, thousands) = (AXIS + length + 6.0, value / 1000.0);
            writeln!(rows, r#"<text x="{x:.1}" y="{baseline}">{thousands:.1}</text>"#)?;
            y += ROW;
        }
        y += GAP;
    }
    let title = "Thousands of requests per CPU second (more is better)";
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" viewBox="0 0 {WIDTH} {y}" role="img"
 font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">
<title>{title}</title>
<rect width="{WIDTH}" height="{y}" rx="8" fill="#f6f8fa"/>
<text x="16" y="26" font-size="15" font-weight="bold">{title}</text>
{rows}</svg>
"##
    ))
}
