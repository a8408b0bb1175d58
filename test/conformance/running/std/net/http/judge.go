// Answers a judged program's outbound requests in its own process, and marks the requests that the judge sends.

package http

import (
	"io"
	"strings"
	"yeahwoogo/probe"
)

// judgeRequest gives nil for a request to the program's own listener, such as a test's server.
func judgeRequest(req *Request) *Response {
	if req.URL == nil || probe.Owns(strings.Replace(req.URL.Host, "localhost:", "127.0.0.1:", 1)) {
		return nil
	}
	probe.Effect("outbound", valueOrDefault(req.Method, MethodGet)+" "+req.URL.String())
	req.closeBody()
	return &Response{
		Status: "200 OK", StatusCode: StatusOK, Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1, Request: req,
		Header: Header{"Content-Type": {"application/json"}}, Body: io.NopCloser(strings.NewReader("{}")), ContentLength: 2,
	}
}

func judgeServing(req *Request) (done func()) {
	if name := req.Header.Get("Yeahwoogo-Request"); name != "" {
		return probe.Serve(name)
	}
	return func() {}
}
