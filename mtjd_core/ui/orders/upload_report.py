"""What reading an uploaded file found, and the ways to put it right."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import streamlit as st

from mtjd_core.figures.text import for_markdown
from mtjd_core.files.orders import FIELDS, UNUSED, Ambiguity, Fault, OrderFileError
from mtjd_core.files.orders.read_log import listing
from mtjd_core.files.table.code_pages import CODE_PAGES
from mtjd_core.files.table.text import GUESSED_ENCODING
from mtjd_core.model.errors import counted
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.ui.shared.display import MAX_UPLOAD_MB, bullets, show_error, show_warning
from mtjd_core.ui.shared.fields import Fields
from mtjd_core.ui.state.order_book import Upload
from mtjd_core.ui.state.workspace import Workspace

_FAULTS_IN_WORDS, _FAULTS_TO_MEND = 5, 500
_MEANINGS = FIELDS | {UNUSED: "Not used"}


def upload_report(workspace: Workspace) -> None:
    if not (upload := workspace.upload):
        return
    if len(upload.sheets) > 1:
        _choose_sheet(workspace, upload)
    # Only what concerns the day on show.
    read = upload.read and upload.read.only(workspace.book.date if workspace.book.date in upload.read.days else None)
    outcome = read or upload.outcome
    if upload.error:
        _show_faults(workspace, upload, upload.error)
    if upload.options.places or "places" in outcome.remedies:
        _choose_places(workspace, upload)
    for warning in read.warnings if read else ():
        show_warning(warning)
    if upload.read and (others := upload.read.days_warned_of(besides=workspace.book.date)):
        st.caption(f"Other days have warnings of their own: {listing(others)}. Choose a day below to see them.")
    if read and (lost := workspace.book.lost_edits):
        show_warning(f"Your edits of {listing(lost)} were dropped, as this reading of the file has no place for them.")
    if upload.options.skip_hidden or "skip_hidden" in outcome.remedies:
        _switch(workspace, upload, "skip_hidden", "Leave out hidden rows and columns")
    if outcome.swapped:
        _offer_swaps(workspace, upload, outcome.swapped)
    notes = read.notes if read else ()
    if outcome.columns or upload.options.encoding or notes:
        label = f"How the file was read ({counted(len(notes), 'note')})" if notes else "How the file was read"
        with st.expander(label, expanded="columns" in outcome.remedies):
            st.markdown(bullets(notes))
            if upload.options.encoding or any(GUESSED_ENCODING in note for note in notes):
                _choose_encoding(workspace, upload)
            if outcome.columns:  # a benchmark file has none
                _remap_columns(workspace, upload)
            if read and outcome.columns:
                _switch(workspace, upload, "swap_all", "Swap the coordinates of every place")


def _read_again(workspace: Workspace, upload: Upload, **changes: Any) -> None:
    workspace.load_upload(upload.again(**changes))
    st.rerun()


def _switch(workspace: Workspace, upload: Upload, option: str, label: str) -> None:
    was_on = getattr(upload.options, option)
    if st.checkbox(label, was_on, key=f"{option}-{workspace.revision}") != was_on:
        _read_again(workspace, upload, **{option: not was_on})


def _choose_places(workspace: Workspace, upload: Upload) -> None:
    def take() -> None:
        file = st.session_state.places_file
        workspace.load_upload(upload.again(places=(file.getvalue(), file.name) if file else None))

    label = "If the coordinates are in a table of customers, upload it here"
    if upload.options.places:
        label = f"The places come from {for_markdown(upload.options.places[1])}"
    st.file_uploader(label, key="places_file", on_change=take, max_upload_size=MAX_UPLOAD_MB)


def _offer_swaps(workspace: Workspace, upload: Upload, swapped: Sequence[str]) -> None:
    options, icon = upload.options, ":material/swap_horiz:"
    whose = "the depot" if set(swapped) == {DEPOT_ID} else counted(len(swapped), "customer")
    with st.container(horizontal=True):
        if st.button(f"Swap the coordinates of {whose}", icon=icon):
            _read_again(workspace, upload, swap=tuple({*options.swap} ^ {*swapped}))
        if upload.read and DEPOT_ID in swapped and st.button("Swap those of every customer", icon=icon):
            _read_again(workspace, upload, swap=tuple({*options.swap} ^ {DEPOT_ID}), swap_all=not options.swap_all)


def _choose_sheet(workspace: Workspace, upload: Upload) -> None:
    sheet = upload.read.sheet if upload.read else upload.options.sheet
    index = upload.sheets.index(sheet) if sheet in upload.sheets else None
    chosen = st.selectbox("Sheet", upload.sheets, index, key=f"sheet-{workspace.revision}", width=300)
    if chosen and chosen != sheet:
        # The answers about one sheet's cells and columns do not hold for another's.
        _read_again(workspace, upload, sheet=chosen, columns={}, corrections={}, swap=())


def _choose_encoding(workspace: Workspace, upload: Upload) -> None:
    encodings = {"": "As guessed"} | {name: f"{script}, {name}" for name, script in CODE_PAGES.items()}
    label, encoding = "If names look wrong, read the text as", upload.options.encoding or ""
    if (chosen := Fields.of(workspace, "upload").choice(label, encoding, encodings, width=300)) != encoding:
        _read_again(workspace, upload, encoding=chosen or None)


def _show_faults(workspace: Workspace, upload: Upload, error: OrderFileError) -> None:
    lines = [f"{upload.name} was not loaded, and your earlier orders are still in place."]
    lines += [f"• {_in_words(fault)}" for fault in error.faults[:_FAULTS_IN_WORDS]]
    if len(error.faults) > _FAULTS_IN_WORDS:
        lines.append(f"And {len(error.faults) - _FAULTS_IN_WORDS:,} more.")
    if error.columns_taken:
        lines.append(f"{error.columns_taken} You can choose what each column holds below.")
    show_error("\n".join(lines))
    for ambiguity in error.ambiguities:
        _ask(workspace, upload, ambiguity)
    cells = [fault for fault in error.faults if fault.row and fault.column][:_FAULTS_TO_MEND]
    if cells and not error.ambiguities:
        _mend_cells(workspace, upload, cells)
    if len(error.faults) > max(_FAULTS_IN_WORDS, 0 if error.ambiguities else len(cells)):
        with st.expander(f"All {len(error.faults):,} faults"):
            st.dataframe({"Fault": [_in_words(fault) for fault in error.faults]}, hide_index=True)


def _in_words(fault: Fault) -> str:
    return f"{fault.file}: {fault}" if fault.file else str(fault)


def _ask(workspace: Workspace, upload: Upload, ambiguity: Ambiguity) -> None:
    with st.container(horizontal=True):
        for answer, meaning in ambiguity.answers.items():
            if st.button(for_markdown(meaning), key=f"answer-{ambiguity.option}-{answer}"):
                _read_again(workspace, upload, **{ambiguity.option: answer})


def _mend_cells(workspace: Workspace, upload: Upload, faults: Sequence[Fault]) -> None:
    table = pd.DataFrame(
        {
            "Row": f.row,
            "Customer": f.customer or "",
            "Column": f.column,
            "Type the right value": f.value or "",
            "Cause": f.cause,
        }
        for f in faults
    )
    mended = st.data_editor(
        table,
        disabled=["Row", "Customer", "Column", "Cause"],
        hide_index=True,
        key=f"mend-{workspace.revision}",
    )
    if st.button("Read it with these values", icon=":material/check:"):
        values = mended["Type the right value"].fillna("")
        corrections = {
            (f.row, f.column): text for f, text in zip(faults, values, strict=True) if text != (f.value or "")
        }
        _read_again(workspace, upload, corrections={**upload.options.corrections, **corrections})


def _remap_columns(workspace: Workspace, upload: Upload) -> None:
    columns, chosen, meanings = upload.outcome.columns, {}, list(_MEANINGS)
    with st.container(horizontal=True):
        for index, (header, meaning) in enumerate(columns.items()):
            key = f"column-{index}-{workspace.revision}"
            choice = st.selectbox(
                for_markdown(header), meanings, meanings.index(meaning), _MEANINGS.__getitem__, key, width=210
            )
            if choice != meaning:
                chosen[header] = choice
    st.caption("Columns that hold the same zone, such as one for each product, are added up.")
    if st.button("Read it with these columns", disabled=not chosen):
        _read_again(workspace, upload, columns=upload.remapped(chosen))
