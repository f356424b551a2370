package html_test

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

var stopBrowser = func() {}

func TestMain(m *testing.M) {
	code := m.Run()
	stopBrowser()
	os.Exit(code)
}

// startBrowser starts the one browser that all tests share. It gives nil if there is none.
var startBrowser = sync.OnceValues(func() (context.Context, error) {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		program, err := exec.LookPath(name)
		if err != nil {
			continue
		}
		options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
			chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.Flag("no-sandbox", os.Geteuid() == 0),
			chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		})
		allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
		browser, _ := chromedp.NewContext(allocator)
		stopBrowser = func() {
			_ = chromedp.Cancel(browser)
			release()
		}
		return browser, chromedp.Do(browser)
	}
	return nil, nil
})

// tab is a browser's tab. Whatever goes wrong in it fails the test.
type tab struct {
	testing.TB
	ctx    context.Context
	folder string
	pages  int
}

func newTab(t testing.TB) *tab {
	t.Helper()
	browser, err := startBrowser()
	if browser == nil {
		t.Skip("chromium is not on PATH")
	}
	if err != nil {
		t.Fatal(err)
	}
	ctx, closeTab := chromedp.NewContext(browser)
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
	p := &tab{TB: t, ctx: ctx, folder: t.TempDir()}
	t.Cleanup(func() {
		closeTab()
		cancel()
	})
	err = chromedp.Listen(ctx, func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("the page threw: %s", e.ExceptionDetails.Exception.Description)
		case *log.EventEntryAdded:
			if e.Entry.Level == log.EntryLevelError {
				t.Errorf("the browser complains: %s", e.Entry.Text)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	p.do(chromedp.EmulateViewport(1280, 800))
	return p
}

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

// open shows a page from a file of its own, as users do.
func (p *tab) open(page []byte, fragment string) {
	p.Helper()
	p.pages++
	path := filepath.Join(p.folder, fmt.Sprint(p.pages, ".html"))
	if err := os.WriteFile(path, page, 0o600); err != nil {
		p.Fatal(err)
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	p.do(chromedp.Navigate(address.String() + fragment))
}

// eval gives the value of a script, in which each %s stands for an argument.
func eval[T any](p *tab, script string, arguments ...any) T {
	p.Helper()
	for _, argument := range arguments {
		literal, err := json.Marshal(argument)
		if err != nil {
			p.Fatal(err)
		}
		script = strings.Replace(script, "%s", string(literal), 1)
	}
	result, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%v in %s", err, script)
	}
	return result
}

// click presses the mouse on the middle of an element, so that it fails if something else is in the way.
func (p *tab) click(selector string) {
	p.Helper()
	at := eval[[2]float64](p, `{
		const element = document.querySelector(%s);
		element.scrollIntoView({block: "nearest", inline: "nearest"});
		const {x, y, width, height} = element.getBoundingClientRect();
		[x + width / 2, y + height / 2] }`, selector)
	p.do(chromedp.MouseClickXY(at[0], at[1]))
	// A details element tells of its opening in a task of its own.
	eval[chromedp.Void](p, `new Promise(done => setTimeout(done))`)
}

// keys types into an element or, with no selector, wherever the focus is.
func (p *tab) keys(selector, keys string) {
	p.Helper()
	if selector != "" {
		eval[chromedp.Void](p, `document.querySelector(%s).focus()`, selector)
	}
	p.do(chromedp.KeyEvent(keys))
}

// texts gives the text of each element that matches and shows.
func (p *tab) texts(selector string) []string {
	p.Helper()
	return eval[[]string](p, `[...document.querySelectorAll(%s)].filter(e => e.getClientRects().length && e.checkVisibility()).map(e => e.textContent)`, selector)
}

// expect wants the elements that match and show to have just these texts.
func (p *tab) expect(selector string, want ...string) {
	p.Helper()
	p.awaitReasons()
	if got := p.texts(selector); !slices.Equal(got, want) {
		p.Errorf("%s:\n got %q\nwant %q", selector, got, want)
	}
}

// mentions wants each text somewhere in the elements that match and show.
func (p *tab) mentions(selector string, want ...string) {
	p.Helper()
	got := strings.Join(p.texts(selector), "\n")
	for _, text := range want {
		if !strings.Contains(got, text) {
			p.Errorf("%s lacks %q: %.600s", selector, text, got)
		}
	}
}

// awaitReasons waits for the reasons that a slow machine has left for later.
func (p *tab) awaitReasons() {
	p.Helper()
	if eval[bool](p, `document.body.classList.contains("live")`) {
		eval[chromedp.Void](p, `(async () => { while (byId("outline").textContent.includes(" your choices")) await new Promise(done => setTimeout(done, 10)) })()`)
	}
}
