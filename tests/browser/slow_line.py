from streamlit.proto.ForwardMsg_pb2 import ForwardMsg


def _ends_a_drawing(data):
    message = ForwardMsg.FromString(data)
    early = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
    return message.HasField("script_finished") and not early


class SlowLine:
    """Stands between a page and the server, and can hold back or lose what the server says."""

    def __init__(self):
        self.held = None
        self.loses = lambda message: False

    def attach(self, page):
        page.route_web_socket("**/_stcore/stream", self._connect)

    def _connect(self, browser_end):
        self.deliver = browser_end.send
        browser_end.connect_to_server().on_message(self._pass_on)

    def _pass_on(self, message):
        if self.loses(ForwardMsg.FromString(message)):
            return
        if self.held is None:
            self.deliver(message)
        else:
            self.held.append(message)

    def release_one_drawing(self):
        while not _ends_a_drawing(message := self.held.pop(0)):
            self.deliver(message)
        self.deliver(message)

    def holds(self, kind):
        return any(ForwardMsg.FromString(message).HasField(kind) for message in self.held)

    def holds_a_drawing(self):
        return any(map(_ends_a_drawing, self.held))

    def release(self):
        held, self.held = self.held, None
        for message in held:
            self.deliver(message)
