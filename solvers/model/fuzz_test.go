package model

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

// fuzzParser checks that any text gives a placed error, or a model that can be written and read again.
func fuzzParser(f *testing.F, parse func(context.Context, string) (*Model, error)) {
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		m, err := parse(ctx, text)
		if err != nil {
			if fault, ok := errors.AsType[*Error](err); ctx.Err() == nil && (!ok || fault.Line < 1 || fault.Column < 1) {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		var written strings.Builder
		if err := errors.Join(m.WriteNL(io.Discard), m.WriteMod(&written)); err != nil {
			t.Fatal(err)
		}
		if got, want := len(mustParse(t, written.String()).Variables()), len(m.Variables()); got != want {
			t.Fatalf("%d variables once written, not %d", got, want)
		}
	})
}

func FuzzParse(f *testing.F) {
	for text := range expressions {
		f.Add("var x; minimize f: " + text + ";")
	}
	for text := range setExpressions {
		f.Add(setDeclarations + "minimize f: " + text + ";")
	}
	for _, c := range statements {
		f.Add(c[0])
	}
	for _, data := range dataForms {
		f.Add(dataModel + data)
	}
	fuzzParser(f, Parse)
}

func FuzzParseMPS(f *testing.F) {
	f.Add(fixedMPS)
	f.Add(freeMPS)
	fuzzParser(f, ParseMPS)
}

func FuzzTokens(f *testing.F) {
	f.Add(`s.t. c 'a''b': 1..2 ≤ x; # */ "`, false)
	f.Fuzz(func(t *testing.T, line string, inComment bool) {
		tokens, _ := Tokens(line, inComment)
		end := 0
		for _, token := range tokens {
			if token.Start < end || token.End <= token.Start || token.End > utf8.RuneCountInString(line) {
				t.Fatalf("tokens out of order: %v", tokens)
			}
			end = token.End
		}
	})
}
