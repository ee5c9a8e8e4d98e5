package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/edit"
	"github.com/steelyard-app/steelyard/ui/internal/look"
)

const dialogWidth = 440

// A modal is a dialog that is open.
type modal struct {
	box dialog.Dialog
	// onKey, if not nil, hears the keys that its controls pass on, except Escape.
	onKey func(*fyne.KeyEvent)
}

// showDialog opens a dialog that Escape closes.
func (d *desk) showDialog(box dialog.Dialog, onKey func(*fyne.KeyEvent)) {
	d.modals = append(d.modals, modal{box, onKey})
	box.SetOnClosed(func() {
		d.modals = slices.DeleteFunc(d.modals, func(m modal) bool { return m.box == box })
		waiting := d.waiting
		d.waiting = nil
		for _, f := range waiting {
			d.later(func() { d.afterDialogs(f) })
		}
	})
	box.Show()
	box.Resize(box.MinSize()) // Only now is the height of wrapped text known.
}

// afterDialogs runs f as soon as no dialog is open. A view must not change under
// a dialog that is about it, nor a second dialog take the keys being typed.
func (d *desk) afterDialogs(f func()) {
	if len(d.modals) > 0 {
		d.waiting = append(d.waiting, f)
	} else {
		f()
	}
}

// ask shows a dialog that stays open, with the reason, for as long as accept
// returns an error. The keyboard goes to the field, or if that is nil to the
// first control. Enter confirms and Escape cancels.
func (d *desk) ask(title, confirm string, content fyne.CanvasObject, focus *field, accept func() error) {
	problem := look.Paragraph("")
	problem.Hide()
	width := max(dialogWidth, content.MinSize().Width)
	box := dialog.NewCustomWithoutButtons(title, look.Width(width, container.NewVBox(content, problem)), d.window)
	submit := func() {
		if err := accept(); err != nil {
			look.Say(problem, look.Sentence(err), widget.DangerImportance)
			box.Refresh()
			return
		}
		box.Hide()
	}
	box.SetButtons([]fyne.CanvasObject{look.Plain("Cancel", nil, box.Hide), look.Primary(confirm, nil, submit)})
	d.showDialog(box, func(event *fyne.KeyEvent) {
		if look.IsEnter(event) {
			submit()
		}
	})
	if focus == nil {
		d.window.Canvas().FocusNext()
		return
	}
	d.window.Canvas().Focus(focus)
	if !focus.MultiLine {
		focus.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

// confirm asks before something is lost. Cancel has the keyboard, so that a
// stray Enter does no harm.
func (d *desk) confirm(title, verb, consequence string, then func()) {
	d.ask(title, verb, look.Paragraph(consequence), nil, func() error {
		d.later(then) // once the dialog has closed
		return nil
	})
}

// pickOne offers a few ways to go on, a button for each.
func (d *desk) pickOne(title string, options []string, picked func(int)) {
	buttons := container.NewVBox()
	box := dialog.NewCustomWithoutButtons(title, look.Width(dialogWidth, buttons), d.window)
	for i, option := range options {
		buttons.Add(look.Plain(option, nil, func() {
			box.Hide()
			picked(i)
		}))
	}
	box.SetButtons([]fyne.CanvasObject{look.Quiet("Cancel", nil, box.Hide)})
	d.showDialog(box, nil)
	d.window.Canvas().FocusNext()
}

// tell shows content in a dialog with a Close button.
func (d *desk) tell(title string, content fyne.CanvasObject) {
	d.tellWithKeys(title, content, nil)
}

// tellAtLength is tell for content that must scroll.
func (d *desk) tellAtLength(title string, width float32, content fyne.CanvasObject) {
	scroll := container.NewVScroll(content)
	d.tellWithKeys(title, container.NewGridWrap(fyne.NewSize(width, 420), scroll),
		func(event *fyne.KeyEvent) { look.ScrollByKey(scroll, event.Name) })
}

func (d *desk) tellWithKeys(title string, content fyne.CanvasObject, onKey func(*fyne.KeyEvent)) {
	box := dialog.NewCustomWithoutButtons(title, content, d.window)
	closer := look.Plain("Close", nil, box.Hide)
	box.SetButtons([]fyne.CanvasObject{closer})
	d.showDialog(box, onKey)
	d.window.Canvas().Focus(closer)
}

func (d *desk) askText(title, label, text string, accept func(string) error) {
	entry := newField(text)
	d.ask(title, "OK", labelled(label, entry), entry, func() error { return accept(strings.TrimSpace(entry.Text)) })
}

// askNames asks for a list, one name to a line.
func (d *desk) askNames(title, advice string, names []string, accept func([]string) error) {
	entry := newListField(names)
	d.ask(title, "OK", container.NewVBox(look.Hint(advice), entry), entry, func() error { return accept(edit.Names(entry.Text)) })
}

func labelled(label string, control fyne.CanvasObject) fyne.CanvasObject {
	return container.NewBorder(look.Heading(label), nil, nil, nil, control)
}

func (d *desk) popUp(at fyne.Position, items ...*fyne.MenuItem) {
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), d.window.Canvas(), at)
}

// menuButton returns a button that drops down the items of the moment.
func (d *desk) menuButton(text string, icon fyne.Resource, items func() []*fyne.MenuItem) *look.Button {
	button := look.Plain(text, icon, nil)
	button.OnTapped = func() {
		corner := fyne.CurrentApp().Driver().AbsolutePositionForObject(button)
		d.popUp(corner.AddXY(0, button.Size().Height), items()...)
	}
	return button
}
