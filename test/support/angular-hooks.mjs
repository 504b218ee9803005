// Angular's testing module adds hooks when it is first loaded, which a parallel run allows only here.
import '@angular/compiler';
import '@angular/core/testing';
