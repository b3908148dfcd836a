// Checks a proof, and its link to an earlier checkpoint, with Go's own note and tlog packages.
// Usage: check VERIFIER-KEY PROOF CHECKPOINT
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"golang.org/x/mod/sumdb/note"
	"golang.org/x/mod/sumdb/tlog"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func open(text []byte) (int64, tlog.Hash) {
	signed := must(note.Open(text, note.VerifierList(must(note.NewVerifier(os.Args[1])))))
	lines := strings.Split(signed.Text, "\n")
	return must(strconv.ParseInt(lines[1], 10, 64)), must(tlog.ParseHash(lines[2]))
}

func main() {
	lines := json.NewDecoder(must(os.Open(os.Args[2])))
	var header struct {
		Proof struct {
			Checkpoint string
			Earlier    []struct {
				Size int64
				Path tlog.TreeProof
			}
		}
	}
	check(lines.Decode(&header))
	size, root := open([]byte(header.Proof.Checkpoint))

	earlierSize, earlierRoot := open(must(os.ReadFile(os.Args[3])))
	var link tlog.TreeProof
	for _, earlier := range header.Proof.Earlier {
		if earlier.Size == earlierSize {
			link = earlier.Path
		}
	}
	check(tlog.CheckTree(link, size, root, earlierSize, earlierRoot))

	rows := 0
	for ; lines.More(); rows++ {
		var line struct {
			Row  string
			Salt []byte
			Path tlog.RecordProof
		}
		var row struct{ Position int64 }
		check(lines.Decode(&line))
		check(json.Unmarshal([]byte(line.Row), &row))
		check(tlog.CheckRecord(line.Path, size, root, row.Position-1, tlog.RecordHash(append(line.Salt, line.Row...))))
	}
	fmt.Println(rows, "rows")
}
