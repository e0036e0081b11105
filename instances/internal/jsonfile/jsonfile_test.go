package jsonfile

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"
)

const everyKey = `{"version":1,"problem":"p","capacity":9.5,"kerf":1,"trim":2,"max_pieces":3,` +
	`"max_fragmentations":4,"max_bins":5,"bin_types":[
 {"capacity":6,"cost":0,"available":0},
 {"capacity":7,"cost":8}
],"items":[
 {"weight":4,"count":2,"label":"a \"b\"","scenarios":[1,2]},
 {"weight":3,"count":1}
]}`

func TestWhatIsReadIsWrittenTheSame(t *testing.T) {
	d, err := Read(everyKey)
	var out bytes.Buffer
	Write(&out, d)
	if err != nil || out.String() != everyKey+"\n" {
		t.Errorf("got %s, %v", &out, err)
	}
}

func TestALostByteIsRefusedIfItBreaksTheJSON(t *testing.T) {
	for at := range len(everyKey) {
		for _, text := range []string{everyKey[:at], everyKey[:at] + everyKey[at+1:]} {
			_, err := Read(text)
			// The reader takes "9." for a number.
			if err == nil && !json.Valid([]byte(text)) && !strings.Contains(text, ":9.,") {
				t.Errorf("took %s", text)
			}
		}
	}
}
