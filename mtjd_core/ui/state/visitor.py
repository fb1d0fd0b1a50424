"""Telling one browser from another, across reloads and restarts, so that each finds its own saved studies."""

import re
import secrets

import streamlit as st

COOKIE = "mtjd_visitor"
_KEPT_SECONDS = 400 * 86400  # the most that browsers allow; every visit renews it


def visitor_key() -> str:
    """Never part of an address, so sharing a link does not share the studies."""
    if "visitor" not in st.session_state:
        sent = st.context.cookies.get(COOKIE)
        known = isinstance(sent, str) and re.fullmatch(r"[0-9a-f]{48}", sent)
        st.session_state.visitor = sent if known else secrets.token_hex(24)
    return str(st.session_state.visitor)


def cookie_script() -> str:
    """A key that another tab has set meanwhile is left alone, since there may be studies under it."""
    return (
        f"const key = document.cookie.match(/(?:^|; ){COOKIE}=([0-9a-f]{{48}})(?:;|$)/)?.[1] ?? '{visitor_key()}';"
        f"document.cookie = `{COOKIE}=${{key}}; path=/; max-age={_KEPT_SECONDS}; SameSite=Lax`"
        " + (location.protocol === 'https:' ? '; Secure' : '');"
    )
