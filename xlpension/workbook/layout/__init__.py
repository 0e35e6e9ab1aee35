"""Laying a template out as a new workbook: its inputs filled in, its results still empty."""

import datetime as dt
import io

import xlsxwriter

from xlpension.text import Language
from xlpension.workbook.layout import about, inputs, pages, results
from xlpension.workbook.layout.charts import ChartData
from xlpension.workbook.layout.styles import Styles
from xlpension.workbook.spec import FORMAT_NAME, FORMAT_VERSION, LANGUAGE_NAME, TEMPLATE_NAME, Template


def lay_out(template: Template, language: Language) -> bytes:
    stream = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(stream, options) as workbook:
        workbook.set_properties(
            {"title": template.title.of(language), "author": "xlpension", "created": dt.datetime.now()}
        )
        workbook.set_size(2400, 1500)
        workbook.define_name(TEMPLATE_NAME, f'="{template.name}"')
        workbook.define_name(FORMAT_NAME, f"={FORMAT_VERSION}")
        workbook.define_name(LANGUAGE_NAME, f'="{language}"')
        styles = Styles(workbook, language)
        shipped = template.shipped(language)
        about.add_about(styles, template)
        if template.sections:
            inputs.add_fields(styles, template, shipped)
        for table in template.input_tables:
            if not table.background:
                inputs.add_table(styles, template, table, shipped[table.name])
        chart_data = ChartData(styles, list(template.charts()))
        for page in template.pages:
            pages.add_page(styles, page, chart_data, is_summary=page is template.pages[0])
        if template.own_sheet:
            template.own_sheet(styles)
        *details, last = template.results
        for result in details:
            results.add_result(styles, result)
        for table in template.input_tables:
            if table.background:
                inputs.add_table(styles, template, table, shipped[table.name])
        results.add_result(styles, last)
        chart_data.add_sheet()
    return stream.getvalue()
