package ui

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/ui/internal/look"
)

// workbook is the one format of reports and questionnaires.
var workbook = []string{".xlsx"}

// folder returns where the user last opened or saved a file.
func (d *desk) folder() string {
	home, _ := os.UserHomeDir()
	for _, folder := range []string{d.preferences.Folder, filepath.Join(home, "Documents"), home} {
		if info, err := os.Stat(folder); err == nil && info.IsDir() {
			return folder
		}
	}
	return "."
}

func (d *desk) showPicker(picker *dialog.FileDialog) {
	if location, err := storage.ListerForURI(storage.NewFileURI(d.folder())); err == nil {
		picker.SetLocation(location)
	}
	picker.SetView(dialog.ListView)
	picker.Show()
	picker.Resize(fyne.NewSize(780, 520))
}

// pickFile lets the user choose a file with one of the extensions.
func (d *desk) pickFile(extensions []string, picked func(path string)) {
	picker := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if !d.failed(err) && file != nil && !d.failed(file.Close()) {
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, d.window)
	picker.SetFilter(storage.NewExtensionFileFilter(extensions))
	d.showPicker(picker)
}

func (d *desk) pickFolder(picked func(path string)) {
	d.showPicker(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		if !d.failed(err) && folder != nil {
			d.preferences.Folder = filepath.FromSlash(folder.Path())
			picked(d.preferences.Folder)
		}
	}, d.window))
}

// saveFile asks where a file should go, and then has write make it in the
// background. Fyne's own dialog would empty an existing file before that.
func (d *desk) saveFile(title, name string, extensions []string, write func(path string) error) {
	entry, folder, format := newField(fileName(name)), look.Line(d.folder()), newChoice(nil)
	format.set(extensions, 0)
	look.Enable(format, len(extensions) > 1)
	change := widget.NewButton("Change…", func() { d.pickFolder(folder.SetText) })
	content := container.NewVBox(labelled("File name", look.Row(entry, format)), labelled("Folder", look.Row(folder, change)))
	d.ask(title, "Save", content, entry, func() error {
		path := strings.TrimSpace(entry.Text)
		if path == "" {
			return errors.New("the file needs a name")
		}
		if !hasExtension(path, extensions...) {
			path += format.Selected
		}
		if !filepath.IsAbs(path) {
			path = filepath.Join(folder.Text, path)
		}
		d.later(func() { d.writeAfterAsking(path, write) }) // once this dialog has closed
		return nil
	})
}

func (d *desk) writeAfterAsking(path string, write func(path string) error) {
	start := func() error {
		startChore(d, "Saving "+filepath.Base(path), func() error { return write(path) }, func() {
			d.preferences.Folder = filepath.Dir(path)
			d.notice.inform("Saved " + path)
		})
		return nil
	}
	if _, err := os.Lstat(path); err != nil {
		d.failed(start())
		return
	}
	d.ask("Replace the file?", "Replace", look.Paragraph("There is a file named “"+filepath.Base(path)+"” in that folder already."), nil, start)
}

// fileName replaces what some system does not allow in the name of a file.
func fileName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, name)
}
