from streamlit.proto.ForwardMsg_pb2 import ForwardMsg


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
        while not ForwardMsg.FromString(message := self.held.pop(0)).HasField("script_finished"):
            self.deliver(message)
        self.deliver(message)

    def holds(self, kind):
        return any(ForwardMsg.FromString(message).HasField(kind) for message in self.held)

    def release(self):
        held, self.held = self.held, None
        for message in held:
            self.deliver(message)
