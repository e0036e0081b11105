package lecture

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
	"github.com/binstep/binstep/viz"
)

// browser drives a headless Chromium by its DevTools protocol, over a pair of pipes.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	sent     int
	// requests has each address that the page asked for, and faults each exception that it threw.
	requests, exceptions []string
}

type reply struct {
	ID     int
	Method string
	Error  struct{ Message string }
	Params struct {
		Request          struct{ URL string }
		ExceptionDetails json.RawMessage
	}
	Result struct {
		TargetID, SessionID string
		Result              struct{ Value string }
	}
}

func openInBrowser(t *testing.T, page string) *browser {
	t.Helper()
	program, err := exec.LookPath("chromium")
	if err != nil || runtime.GOOS == "windows" {
		t.Skip("chromium is not installed")
	}
	// Not t.TempDir: Chromium's helpers may still write there for a moment after it has ended.
	folder, err := os.MkdirTemp("", "binstep-browser") //nolint:usetesting // See above.
	path := filepath.Join(folder, "run.html")
	if err != nil || os.WriteFile(path, []byte(page), 0o600) != nil {
		t.Fatal("cannot write the page")
	}
	commandsOut, commands, _ := os.Pipe()
	replies, repliesIn, _ := os.Pipe()
	process := exec.CommandContext(t.Context(), program, "--headless", "--no-sandbox", "--disable-gpu",
		"--remote-debugging-pipe", "--user-data-dir="+folder, "--window-size=1400,900",
		"--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND")
	process.ExtraFiles = []*os.File{commandsOut, repliesIn}
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = commandsOut.Close(), repliesIn.Close()
	t.Cleanup(func() { _, _, _, _ = commands.Close(), replies.Close(), process.Wait(), os.RemoveAll(folder) })
	_ = replies.SetReadDeadline(time.Now().Add(3 * time.Minute))
	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies)}
	target := b.call("Target.createTarget", `{"url":"about:blank"}`).Result.TargetID
	b.session = b.call("Target.attachToTarget", fmt.Sprintf(`{"targetId":%q,"flatten":true}`, target)).Result.SessionID
	b.call("Network.enable", "{}")
	b.call("Runtime.enable", "{}")
	b.call("Page.navigate", fmt.Sprintf(`{"url":%q}`, "file://"+path))
	return b
}

func (b *browser) call(method, parameters string) reply {
	b.t.Helper()
	b.sent++
	session := ""
	if b.session != "" {
		session = fmt.Sprintf(`"sessionId":%q,`, b.session)
	}
	_, err := fmt.Fprintf(b.commands, `{"id":%d,%s"method":%q,"params":%s}`+"\x00", b.sent, session, method, parameters)
	for err == nil {
		var message []byte
		var r reply
		message, err = b.replies.ReadBytes(0)
		switch {
		case err != nil || json.Unmarshal(message[:len(message)-1], &r) != nil:
		case r.ID == b.sent:
			return r
		case r.Method == "Network.requestWillBeSent":
			b.requests = append(b.requests, r.Params.Request.URL)
		case r.Method == "Runtime.exceptionThrown":
			b.exceptions = append(b.exceptions, string(r.Params.ExceptionDetails))
		}
	}
	b.t.Fatalf("%s: %v", method, err)
	return reply{}
}

func (b *browser) value(expression string) string {
	return b.call("Runtime.evaluate", fmt.Sprintf(`{"expression":%q}`, "String("+expression+")")).Result.Result.Value
}

// awaits waits until an element's text holds another.
func (b *browser) awaits(selector, text string) *browser {
	b.t.Helper()
	var shown string
	for range 1200 {
		shown = b.value(fmt.Sprintf("document.querySelector('%s')?.textContent", selector))
		if strings.Contains(shown, text) {
			return b
		}
		time.Sleep(25 * time.Millisecond)
	}
	b.t.Fatalf("%s shows %q, and not %q; the page threw %v", selector, shown, text, b.exceptions)
	return b
}

func (b *browser) keys(keys ...string) *browser {
	for _, key := range keys {
		for _, kind := range []string{"keyDown", "keyUp"} {
			b.call("Input.dispatchKeyEvent", fmt.Sprintf(`{"type":%q,"key":%q}`, kind, key))
		}
	}
	return b
}

func (b *browser) clicks(id string) *browser {
	const middle = "(box => `\"x\":${box.x + box.width / 2},\"y\":${box.y + box.height / 2}`)"
	at := b.value(middle + "(document.getElementById('" + id + "').getBoundingClientRect())")
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", fmt.Sprintf(`{"type":%q,%s,"button":"left","clickCount":1}`, kind, at))
	}
	return b
}

func TestThePagePlaysAndStepsInABrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	const name = `<img src=x onerror="document.title='run'"></title></script>棚`
	b := openInBrowser(t, pageOf(t, name, logOf(t, viewtest.Sample("demo-ai"), "triplet")))
	b.awaits("#name", "step 1 of 33").awaits("h1", name).awaits("title", name)
	b.keys("ArrowRight", "ArrowRight").awaits("#screen", "796 leaves 65 free").awaits("#screen", "other sums")
	b.keys("]").awaits("#name", "guess piece 52").keys("ArrowLeft").awaits("#screen", "Peeling stalls")
	b.keys("G").awaits("#screen", "proven optimal").keys("[").awaits("#name", "guess piece 80")
	b.clicks("start").awaits("#name", "step 1 of").clicks("step").awaits("#name", "step 2 of")
	b.clicks("next-branch").awaits("#name", "step 6 of").clicks("back").awaits("#name", "step 5 of")
	b.clicks("slider").awaits("#name", "step 17 of")
	b.keys("+", "+", "+", "+", "+").awaits("#speed", "30/s").keys(" ").awaits("#name", "step 33 of")
	b.awaits("#play", "play").keys("-", "-", "-", "-", "-", "-").clicks("play").awaits("#play", "pause")
	if blocks := b.value("document.querySelectorAll('#screen rect').length > 100"); blocks != "true" {
		t.Error("the screen has no picture")
	}
	if len(b.requests) != 1 || b.exceptions != nil {
		t.Errorf("the page asked for %v, and threw %v", b.requests, b.exceptions)
	}
}

// The printed labels are tested here because this package has the browser.
func TestNoLabelIsCutShortInABrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	in := instances.New(10_000)
	in.Name = "European oak, kiln dried, planed on four sides, prime grade, 27 by 95"
	for _, words := range []int{1, 3, 4, 9, 40} {
		in.Items = append(in.Items, instances.Item{Weight: 100, Count: 1, Label: strings.Repeat("WARDROBE ", words)})
	}
	result, err := solve.Solve(t.Context(), in, solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	page, err := viz.LabelledHTML(result)
	if err != nil {
		t.Fatal(err)
	}
	const overflowing = `[...document.querySelectorAll('.label, .label p')]
		.filter(e => e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 2).length`
	b := openInBrowser(t, page).awaits(".label:last-child", "27 by 95")
	if cut := b.value(overflowing); cut != "0" {
		t.Errorf("%s labels or lines are cut short", cut)
	}
}
