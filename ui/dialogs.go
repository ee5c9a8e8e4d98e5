package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/edit"
	"github.com/steelyard-app/steelyard/ui/internal/look"
)

const dialogWidth = 440

// ask shows a dialog that stays open, with the reason, for as long as accept
// returns an error. The field, which may be nil, gets the keyboard; Enter in it
// confirms (Shift+Enter if it has several lines) and Escape cancels.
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
	box.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", box.Hide), look.Primary(confirm, nil, submit)})
	d.showDialog(box)
	if focus != nil {
		focus.OnSubmitted, focus.onEscape = func(string) { submit() }, box.Hide
		d.window.Canvas().Focus(focus)
		if !focus.MultiLine {
			focus.TypedShortcut(&fyne.ShortcutSelectAll{})
		}
	}
}

// showDialog lets Escape close a dialog while none of its controls has the focus.
func (d *desk) showDialog(box *dialog.CustomDialog) {
	canvas := d.window.Canvas()
	previous := canvas.OnTypedKey()
	canvas.SetOnTypedKey(func(event *fyne.KeyEvent) {
		if event.Name == fyne.KeyEscape {
			box.Hide()
		}
	})
	box.SetOnClosed(func() { canvas.SetOnTypedKey(previous) })
	box.Show()
	box.Resize(box.MinSize()) // Only now is the height of wrapped text known.
}

// tell shows content in a dialog with a Close button.
func (d *desk) tell(title string, content fyne.CanvasObject) {
	d.showDialog(dialog.NewCustom(title, "Close", content, d.window))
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
func (d *desk) menuButton(text string, icon fyne.Resource, items func() []*fyne.MenuItem) *widget.Button {
	button := widget.NewButtonWithIcon(text, icon, nil)
	button.OnTapped = func() {
		corner := fyne.CurrentApp().Driver().AbsolutePositionForObject(button)
		d.popUp(corner.AddXY(0, button.Size().Height), items()...)
	}
	return button
}

// A field is an entry in a dialog. It lets Escape and Tab out.
type field struct {
	widget.Entry
	onEscape func()
}

func newField(text string) *field {
	f := &field{}
	f.ExtendBaseWidget(f)
	f.Text = text
	return f
}

func newListField(lines []string) *field {
	f := newField(strings.Join(lines, "\n"))
	f.MultiLine = true
	f.SetMinRowsVisible(7)
	return f
}

func (f *field) AcceptsTab() bool {
	return false
}

func (f *field) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeyEscape && f.onEscape != nil {
		f.onEscape()
		return
	}
	f.Entry.TypedKey(event)
}
