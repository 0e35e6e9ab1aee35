"""The `xlpension` command. Each subcommand imports what it needs, so that `--help` is instant."""

import io
import sys
from pathlib import Path
from typing import Any

import click

from xlpension import __version__
from xlpension.books.templates import NAMES
from xlpension.errors import InputError, SetupError, refuse
from xlpension.text import LANGUAGES, Language, Text

BAD_INPUT, FAILURE = 2, 1
_PATH = click.Path(path_type=Path)
_language = click.option(
    "--lang", type=click.Choice(LANGUAGES), default="ko", show_default=True, help="Korean or English."
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            # A console's code page may lack a letter; that must not fail a run that has already saved.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="replace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(str(error), err=True)
            ctx.exit(BAD_INPUT)
        except SetupError as error:
            click.echo(str(error), err=True)
            ctx.exit(FAILURE)
        except OSError as error:
            click.echo(f"Could not write {error.filename or 'the file'}: {error.strerror or error}.", err=True)
            ctx.exit(FAILURE)


@click.group(cls=_Commands)
@click.version_option(__version__, prog_name="xlpension")
def main() -> None:
    """Korean pension analysis in Excel workbooks."""


@main.command()
@click.argument("folder", type=_PATH, default="demo")
@_language
def demo(folder: Path, lang: Language) -> None:
    """Write and run every template in FOLDER, and print the headline results."""
    from xlpension.books.files import free_name
    from xlpension.books.jobs import new_workbook

    for name in NAMES:
        path = free_name(folder / f"{name}.xlsx")
        click.echo(f"{name}: {new_workbook(name, path, lang).view.headline.of(lang)}\n  {path}")


@main.command()
@click.argument("template", type=click.Choice(list(NAMES)))
@click.argument("path", type=_PATH)
@_language
def new(template: str, path: Path, lang: Language) -> None:
    """Write a TEMPLATE to PATH, filled with its example and already run."""
    from xlpension.books.jobs import new_workbook

    if path.exists():
        refuse(str(path), "This file exists already. Choose another name.", "이미 있는 파일입니다. 다른 이름을 쓰세요.")
    click.echo(f"{new_workbook(template, path, lang).headline}\n  {path}")


@main.command()
@click.argument("book", type=_PATH)
@click.option("-o", "--out", type=_PATH, help="Save here and leave BOOK as it is.")
@click.option(
    "--set", "settings", multiple=True, metavar="NAME=VALUE", help="Replace an input, or with NAME=@FILE a table."
)
@click.option("--csv", "folder", type=_PATH, metavar="FOLDER", help="Also write each result table here as CSV.")
def run(book: Path, out: Path | None, settings: tuple[str, ...], folder: Path | None) -> None:
    """Do what the Run button does, with no Excel."""
    from xlpension.books.jobs import export_tables, run_workbook

    for setting in settings:
        if "=" not in setting:
            refuse(
                f"--set {setting}", "Write it as NAME=VALUE or NAME=@FILE.", "이름=값 또는 이름=@파일 형식으로 쓰세요."
            )
    if folder and folder.is_file():
        refuse(f"--csv {folder}", "This is a file. Give a folder.", "파일입니다. 폴더를 지정하세요.")
    pairs = {name.strip(): value for name, _, value in (setting.partition("=") for setting in settings)}
    outcome = run_workbook(book, out or book, pairs, _show_progress)
    if folder:
        export_tables(outcome, folder)
    click.echo(f"{outcome.headline}\n  {out or book}")


def _show_progress(step: Text) -> None:
    if sys.stderr.isatty():
        click.echo(f"{step.en}...", err=True)


@main.command("build-addin")
@click.argument("path", type=_PATH)
@_language
def build_addin(path: Path, lang: Language) -> None:
    """Build the Excel add-in for this Python, as the .xlam file PATH."""
    from xlpension.addin.build import build

    build(path, lang)
    click.echo(str(path))
