//! The verifier's workbook: the inputs, and every figure as a live formula.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError};
use standbook_accounting::{Account, Report};
use standbook_figures::{Content, Sheet, Spreadsheet};
use standbook_records::Fault;

const GUIDE: [&str; 6] = [
    "Blue numbers are inputs. Every other number is a formula: change an input, and the result follows.",
    "Summary takes the yearly result from the sheets of figures. There, a row's path and a column's heading make a \
     figure's name, and its unit and equation stand under the heading.",
    "The sheet workings has the steps between figures, and settings has the parameters and the defaults in use.",
    "Each input table has a sheet under its own name. A sheet such as `trees agb_t_ha` computes its rows one by one.",
    "What no formula can compute, such as an iterative fit, stands on workings as a value, with its method.",
    "What labels and rules decide stays as it was: which stems are alive, each species' equation, and which approach a \
     test selects. An empty cell is in no formula. To change those, edit the project and write the workbook again.",
];

/// The bytes of an .xlsx file.
pub fn workbook(account: &Account) -> Result<Vec<u8>, Fault> {
    workbook_of(&account.spreadsheet(Spreadsheet::MOST_ROWS), &account.report())
}

/// Like [`workbook`], for sheets that are laid out already.
pub fn workbook_of(spreadsheet: &Spreadsheet, report: &Report) -> Result<Vec<u8>, Fault> {
    let write = || {
        let (mut workbook, formats) = (Workbook::new(), Formats::new());
        for sheet in [&summary(spreadsheet, report), &about(report)].into_iter().chain(&spreadsheet.sheets) {
            write_sheet(workbook.add_worksheet(), sheet, &formats)?;
        }
        workbook.save_to_buffer()
    };
    write().map_err(|error| Fault::new(format!("the workbook cannot be made: {error}"), "Use `account --json` instead"))
}

/// Whether a file is a [`workbook`] of results, and so no one's table.
pub fn is_result(bytes: &[u8]) -> bool {
    let names = crate::sheets::xlsx::sheet_names(bytes);
    ["Summary", "About", "workings"].iter().all(|ours| names.iter().any(|name| name == ours))
}

fn summary(spreadsheet: &Spreadsheet, report: &Report) -> Sheet {
    let row = |label: Content, path: String| {
        let terms = standbook_accounting::Terms::NAMES.iter().map(|term| {
            let name = format!("{path}/{term}_tco2e");
            let cell = spreadsheet.reference(&name).zip(report.figures.get(&name));
            cell.map_or(Content::Empty, |(reference, figure)| Content::Formula(reference.to_owned(), figure.value))
        });
        [label].into_iter().chain(terms).collect()
    };
    let years = report.years.iter().map(|year| row(Content::Number(year.year.into()), format!("year/{}", year.year)));
    let total = report.total.map(|_| row(Content::Heading("total".to_owned()), "total".to_owned()));
    let header = standbook_accounting::Terms::NAMES.iter().map(|term| format!("{term}_tco2e"));
    Sheet::new("Summary", ["year".to_owned()].into_iter().chain(header).collect(), years.chain(total).collect())
}

fn about(report: &Report) -> Sheet {
    let readings =
        report.readings.iter().map(|reading| format!("{} ({}): {}", reading.id, reading.equations, reading.text));
    let sections = [
        (report.edition.as_deref().unwrap_or("An inventory alone, with no yearly result"), Vec::new()),
        ("How to read this workbook", GUIDE.map(str::to_owned).to_vec()),
        ("Warnings", report.warnings.clone()),
        ("Readings of the methodology's text", readings.collect()),
    ];
    let rows = sections.into_iter().enumerate().filter(|(index, (_, lines))| *index == 0 || !lines.is_empty());
    let rows = rows.flat_map(|(_, (heading, lines))| {
        [Content::Empty, Content::Heading(heading.to_owned())].into_iter().chain(lines.into_iter().map(Content::Text))
    });
    Sheet::new("About", vec![report.name.clone()], rows.map(|cell| vec![cell]).collect())
}

struct Formats {
    heading: Format,
    prose: Format,
    input: Format,
    /// For results from 1,000 up, and for smaller ones. Neither rounds what is stored.
    large: Format,
    small: Format,
}

impl Formats {
    fn new() -> Self {
        Formats {
            heading: Format::new().set_bold().set_background_color(0xE4_EE_E6).set_border_bottom(FormatBorder::Thin),
            prose: Format::new().set_text_wrap().set_align(FormatAlign::Top),
            input: Format::new().set_font_color(0x1F_4E_C8),
            large: Format::new().set_num_format("#,##0.0"),
            small: Format::new().set_num_format("0.0#####"),
        }
    }
}

/// Text is always written as a string, so nothing that a user typed can become a formula.
fn write_sheet(worksheet: &mut Worksheet, sheet: &Sheet, formats: &Formats) -> Result<(), XlsxError> {
    const NARROWEST: usize = 14;
    const WIDEST: usize = 48;
    const PROSE_WIDTH: usize = 100;
    const A4: u8 = 9;
    let is_prose = sheet.rows.iter().all(|row| row.len() == 1) && sheet.header.len() == 1;
    let header: Vec<Content> = sheet.header.iter().cloned().map(Content::Heading).collect();
    let mut widths: Vec<usize> = Vec::new();
    worksheet.set_name(&sheet.name)?.set_freeze_panes(1, u16::from(!is_prose))?;
    worksheet
        .set_landscape()
        .set_paper_size(A4)
        .set_print_fit_to_pages(1, 0)
        .set_repeat_rows(0, 0)?
        .set_footer("&L&A&R&P");
    for (row, cells) in (0..).zip([&header].into_iter().chain(&sheet.rows)) {
        widths.resize(widths.len().max(cells.len()), NARROWEST);
        for ((column, cell), width) in (0..).zip(cells).zip(&mut widths) {
            match cell {
                Content::Text(text) if is_prose => {
                    let lines = text.chars().count().div_ceil(PROSE_WIDTH - 10).clamp(1, 27);
                    worksheet.set_row_height(row, 15.0 * lines as f64)?;
                    worksheet.write_string_with_format(row, column, text, &formats.prose)?
                }
                Content::Text(text) => worksheet.write_string(row, column, text)?,
                Content::Heading(text) => worksheet.write_string_with_format(row, column, text, &formats.heading)?,
                Content::Number(number) => worksheet.write_number_with_format(row, column, *number, &formats.input)?,
                Content::Formula(text, value) => {
                    let format = if value.abs() >= 1000.0 { &formats.large } else { &formats.small };
                    worksheet.write_formula_with_format(
                        row,
                        column,
                        Formula::new(text).set_result(value.to_string()),
                        format,
                    )?
                }
                _ => continue,
            };
            if let Content::Text(text) | Content::Heading(text) = cell {
                *width = (*width).max(text.chars().count() + 2).min(WIDEST);
            }
        }
    }
    for (column, width) in (0..).zip(widths) {
        worksheet.set_column_width(column, if is_prose { PROSE_WIDTH } else { width } as f64)?;
    }
    Ok(())
}
