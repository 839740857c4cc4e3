"""Who may talk to the server: this machine's own pages, or anyone who has the password."""

import hmac
import re

from flask import Flask, Response, request

_OTHER_SITE = "Wellworth takes no requests from other sites. A proxy must pass the Host header on unchanged."


def register(server: Flask, password: str | None) -> None:
    if password is None:
        server.config["TRUSTED_HOSTS"] = ["127.0.0.1", "localhost"]  # against DNS rebinding

    @server.before_request
    def refuse_strangers() -> Response | None:
        if request.origin and _site(request.origin) != _site(request.host):
            return Response(_OTHER_SITE, 403, mimetype="text/plain")
        given = request.authorization.password if request.authorization else None
        if password is not None and not hmac.compare_digest((given or "").encode(), password.encode()):
            challenge = {"WWW-Authenticate": 'Basic realm="Wellworth", charset="UTF-8"'}
            return Response("Give any user name, and the password.", 401, challenge, mimetype="text/plain")
        return None

    @server.after_request
    def refuse_framing(response: Response) -> Response:
        response.headers["X-Frame-Options"] = "DENY"
        return response


def _site(address: str) -> str:
    """Without the scheme and its usual port: behind a proxy, the browser uses HTTPS and this server does not."""
    return re.sub(r"^https?://|:(80|443)$", "", address.lower())
