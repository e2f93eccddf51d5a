//! Time against size, with a panel for each growing family.

use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;
use itertools::Itertools;
use plotters::prelude::*;

use super::program::Program;
use super::record::Row;

const PANEL: (u32, u32) = (560, 420);

/// The palette of Okabe and Ito, which colour-blind readers can tell apart: one for each program.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
];

/// Draws the families among the rows, if there are any. A line ends where its program was stopped.
pub(super) fn draw(rows: &[Row], path: &Path) -> Result<()> {
    let growing = rows.iter().flat_map(|row| Some((row.problem.growth?, row)));
    let growing = growing.collect_vec();
    let families = growing.chunk_by(|left, right| left.0.0 == right.0.0);
    let families = families.collect_vec();
    if families.is_empty() {
        return Ok(());
    }
    let size = (PANEL.0 * families.len() as u32, PANEL.1);
    let canvas = SVGBackend::new(path, size).into_drawing_area();
    canvas.fill(&WHITE)?;
    let panels = canvas.split_evenly((1, families.len()));
    for (family, panel) in families.iter().zip(panels) {
        let (((title, least), _), ((_, greatest), _)) = (family[0], family[family.len() - 1]);
        let records = family.iter().flat_map(|(_, row)| &row.records);
        let slowest = records.fold(10.0, |most, record| record.cost.seconds.max(most));
        let mut chart = ChartBuilder::on(&panel)
            .caption(title, ("sans-serif", 18))
            .margin(15)
            .x_label_area_size(40)
            .y_label_area_size(60)
            .build_cartesian_2d(
                least..greatest.max(least + 1),
                (1e-3..2.0 * slowest).log_scale(),
            )?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("n").y_desc("seconds");
        mesh.light_line_style(TRANSPARENT);
        mesh.y_label_formatter(&|seconds| format!("{}", *seconds as f32));
        mesh.label_style(("sans-serif", 15)).draw()?;
        let programs = Program::value_variants().iter().copied();
        let programs = programs
            .filter(|&own| matches!(own, Program::Pasl | Program::Native) || own.peer().is_some());
        for (program, colour) in programs.zip(COLOURS.iter().cycle()) {
            let point = |&((_, size), row): &(_, &Row)| Some((size, row.seconds(program)?));
            let points: Vec<(u32, f64)> = family.iter().flat_map(point).collect();
            if points.is_empty() {
                continue;
            }
            let style = colour.stroke_width(2).filled();
            chart
                .draw_series(LineSeries::new(points, style).point_size(3))?
                .label(program.title())
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::MiddleRight);
        legend.label_font(("sans-serif", 15));
        legend.background_style(WHITE.mix(0.8)).draw()?;
    }
    Ok(canvas.present()?)
}
